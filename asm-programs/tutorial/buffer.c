// A bounded buffer with two bugs, which the second tutorial finds and mends.
//
// One producer puts 1, 2, ... into a ring, and each consumer takes one number. It seems to work:
//   $ lockstep run buffer.c
//   > total 3
// Look for the bugs yourself, and then ask:
//   $ lockstep check buffer.c
//   > violation (assertion)
//   ? 1

#include <assert.h>
#include <pthread.h>
#include <stdio.h>

#ifndef SLOTS
#define SLOTS 1
#endif
#ifndef CONSUMERS
#define CONSUMERS 2
#endif

int ring[SLOTS];
int head, tail, count;
pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t changed = PTHREAD_COND_INITIALIZER;

void put(int item) {
    pthread_mutex_lock(&mutex);
    if (count == SLOTS)
        pthread_cond_wait(&changed, &mutex);
    assert(count < SLOTS);
    ring[tail] = item;
    tail = (tail + 1) % SLOTS;
    count++;
    pthread_cond_signal(&changed);
    pthread_mutex_unlock(&mutex);
}

int get(void) {
    pthread_mutex_lock(&mutex);
    if (count == 0)
        pthread_cond_wait(&changed, &mutex);
    assert(count > 0);
    int item = ring[head];
    head = (head + 1) % SLOTS;
    count--;
    pthread_cond_signal(&changed);
    pthread_mutex_unlock(&mutex);
    return item;
}

int taken[CONSUMERS];

void *consumer(void *number) {
    taken[(long)number] = get();
    return NULL;
}

int main(void) {
    pthread_t threads[CONSUMERS];
    for (long i = 0; i < CONSUMERS; i++)
        pthread_create(&threads[i], NULL, consumer, (void *)i);
    for (int item = 1; item <= CONSUMERS; item++)
        put(item);

    int total = 0;
    for (int i = 0; i < CONSUMERS; i++) {
        pthread_join(threads[i], NULL);
        total += taken[i];
    }
    printf("total %d\n", total);
    return 0;
}
