/* Four threads: private work between short turns under one mutex. */
#include <pthread.h>
#include <stdio.h>
#define THREADS 4
#ifdef QUICK
#define TURNS 4000
#else
#define TURNS 200000
#endif
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static unsigned long total;

static void *work(void *arg) {
    unsigned x = (unsigned)(long)arg + 1;
    for (int turn = 0; turn < TURNS; turn++) {
        for (int i = 0; i < 100; i++) { x ^= x << 13; x ^= x >> 17; x ^= x << 5; }
        pthread_mutex_lock(&lock);
        total += x;
        pthread_mutex_unlock(&lock);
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
