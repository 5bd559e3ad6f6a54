// Four threads add ten times each under a mutex. With -DBUG, the addition comes after the unlock.
#include <assert.h>
#include <pthread.h>

#define THREADS 4
#define TIMES 10

pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
int sum;

void *adder(void *argument) {
    for (int i = 0; i < TIMES; i++) {
        pthread_mutex_lock(&mutex);
#ifndef BUG
        sum++;
#endif
        pthread_mutex_unlock(&mutex);
#ifdef BUG
        sum++;
#endif
    }
    return NULL;
}

int main(void) {
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) pthread_create(&threads[i], NULL, adder, NULL);
    for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
    assert(sum == THREADS * TIMES);
    return 0;
}
