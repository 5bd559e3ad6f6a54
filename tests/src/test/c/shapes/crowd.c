/* 32 threads that do little else than fight over one cache line. */
#include <pthread.h>
#include <stdio.h>
#define THREADS 32
#ifdef QUICK
#define TURNS 1000
#else
#define TURNS 200000
#endif

static unsigned long total;

static void *work(void *seed) {
    unsigned x = (unsigned)(long)seed + 1;
    for (int turn = 0; turn < TURNS; turn++) {
        for (int i = 0; i < 10; i++) x = x * 1664525 + 1013904223;
        __sync_fetch_and_add(&total, x >> 16);
    }
    return NULL;
}

int main(void) {
    pthread_t threads[THREADS];
    for (long i = 0; i < THREADS; i++) pthread_create(&threads[i], NULL, work, (void *)i);
    for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
    printf("%lu\n", total);
    return 0;
}
