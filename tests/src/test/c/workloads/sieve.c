/* Byte stores over an array far larger than L1. */
#include <stdio.h>
#ifdef QUICK
#define LIMIT 1000000
#define ROUNDS 1
#else
#define LIMIT 4000000
#define ROUNDS 30
#endif
static char composite[LIMIT];

int main(void) {
    long primes = 0;
    for (int round = 0; round < ROUNDS; round++) {
        for (long i = 0; i < LIMIT; i++) composite[i] = 0;
        for (long i = 2; i < LIMIT; i++) {
            if (composite[i]) continue;
            primes++;
            for (long j = 2 * i; j < LIMIT; j += i) composite[j] = 1;
        }
    }
    printf("%ld\n", primes);
    return 0;
}
