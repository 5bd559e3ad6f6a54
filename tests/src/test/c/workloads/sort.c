/* Unpredictable branches over a large array. */
#include <stdio.h>
#ifdef QUICK
#define COUNT 130000
#define ROUNDS 1
#else
#define COUNT 1000000
#define ROUNDS 8
#endif
static unsigned keys[COUNT];

static void sort(unsigned *a, long lo, long hi) {
    while (lo < hi) {
        unsigned pivot = a[lo + (hi - lo) / 2];
        long i = lo, j = hi;
        while (i <= j) {
            while (a[i] < pivot) i++;
            while (a[j] > pivot) j--;
            if (i <= j) { unsigned t = a[i]; a[i++] = a[j]; a[j--] = t; }
        }
        sort(a, lo, j);
        lo = i;
    }
}

int main(void) {
    unsigned x = 1;
    unsigned long sum = 0;
    for (int round = 0; round < ROUNDS; round++) {
        for (long i = 0; i < COUNT; i++) { x ^= x << 13; x ^= x >> 17; x ^= x << 5; keys[i] = x; }
        sort(keys, 0, COUNT - 1);
        for (long i = 0; i < COUNT; i += 1000) sum = sum * 31 + keys[i];
    }
    printf("%lu\n", sum);
    return 0;
}
