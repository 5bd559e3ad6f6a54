/* A virtual machine with 64 opcodes: one large switch, and an unpredictable jump for each step. */
#include <stdio.h>
#define LENGTH 4096
#ifdef QUICK
#define ROUNDS 100
#else
#define ROUNDS 20000
#endif

#define EIGHT(n)                                                  \
    case n: a += b + n; break;                                    \
    case n + 1: b ^= a >> (n / 8 + 1); break;                     \
    case n + 2: cells[a % 256] = b + n; break;                    \
    case n + 3: a -= cells[(b + n) % 256]; break;                 \
    case n + 4: b = b * (2 * n + 3) + 1; break;                   \
    case n + 5: a = a << (n / 8 + 1) | a >> (63 - n / 8); break;  \
    case n + 6: if (a < b) a += n + 7; break;                     \
    case n + 7: b += cells[n] | 1; break;

static unsigned char code[LENGTH];
static unsigned long cells[256];

int main(void) {
    unsigned long a = 1, b = 2;
    for (int i = 0; i < LENGTH; i++) {
        a = a * 6364136223846793005UL + 1;
        code[i] = a >> 58;
    }
    for (int round = 0; round < ROUNDS; round++)
        for (int i = 0; i < LENGTH; i++)
            switch (code[i]) { EIGHT(0) EIGHT(8) EIGHT(16) EIGHT(24) EIGHT(32) EIGHT(40) EIGHT(48) EIGHT(56) }
    printf("%lu %lu\n", a, b);
    return 0;
}
