/* Over two rounds, nobody passes the barrier early, and each round has one serial thread. */
#include <assert.h>
#include <pthread.h>

#define THREADS 3
#define ROUNDS 2

static pthread_barrier_t barrier;
static int arrived, serial;

static void *meet(void *unused) {
    for (int round = 1; round <= ROUNDS; round++) {
        __sync_fetch_and_add(&arrived, 1);
        if (pthread_barrier_wait(&barrier) == PTHREAD_BARRIER_SERIAL_THREAD) __sync_fetch_and_add(&serial, 1);
        assert(arrived >= round * THREADS);
    }
    return unused;
}

int main(void) {
    pthread_t threads[THREADS - 1];
    pthread_barrier_init(&barrier, NULL, THREADS);
    for (int i = 0; i < THREADS - 1; i++) pthread_create(&threads[i], NULL, meet, NULL);
    meet(NULL);
    for (int i = 0; i < THREADS - 1; i++) pthread_join(threads[i], NULL);
    return serial - ROUNDS;
}
