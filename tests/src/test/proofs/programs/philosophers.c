// Philosophers take their forks in order. With -DBUG, each takes the left one first.
#include <assert.h>
#include <pthread.h>
#include <stdio.h>

#ifndef SEATS
#define SEATS 5
#define MEALS 3
#endif

pthread_mutex_t forks[SEATS];
int users[SEATS];

void *philosopher(void *argument) {
    long seat = (long) argument;
    int first = seat, second = (seat + 1) % SEATS;
#ifndef BUG
    if (first > second) {
        first = second;
        second = seat;
    }
#endif
    for (int meal = 0; meal < MEALS; meal++) {
        pthread_mutex_lock(&forks[first]);
        pthread_mutex_lock(&forks[second]);
        users[first]++;
        users[second]++;
        assert(users[first] == 1 && users[second] == 1);
        printf("%ld eats\n", seat);
        users[first]--;
        users[second]--;
        pthread_mutex_unlock(&forks[second]);
        pthread_mutex_unlock(&forks[first]);
    }
    return NULL;
}

int main(void) {
    pthread_t threads[SEATS];
    for (long i = 0; i < SEATS; i++) pthread_create(&threads[i], NULL, philosopher, (void *) i);
    for (int i = 0; i < SEATS; i++) pthread_join(threads[i], NULL);
    return 0;
}
