// Three readers and two writers, on semaphores. With -DBUG, the count of readers has no lock.
#include <assert.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>

#define READERS 3
#define WRITERS 2
#define VISITS 2
#ifdef BUG
#define GUARD(call)
#else
#define GUARD(call) call
#endif

sem_t gate, desk;
int readers, left, right;

void *reader(void *argument) {
    for (int visit = 0; visit < VISITS; visit++) {
        GUARD(sem_wait(&gate));
        if (++readers == 1) sem_wait(&desk);
        GUARD(sem_post(&gate));
        assert(left == right);
        printf("%ld reads %d\n", (long) argument, left);
        GUARD(sem_wait(&gate));
        if (--readers == 0) sem_post(&desk);
        GUARD(sem_post(&gate));
    }
    return NULL;
}

void *writer(void *argument) {
    for (int visit = 0; visit < VISITS; visit++) {
        sem_wait(&desk);
        left++;
        right++;
        printf("%ld writes %d\n", (long) argument, left);
        sem_post(&desk);
    }
    return NULL;
}

int main(void) {
    pthread_t threads[READERS + WRITERS];
    sem_init(&gate, 0, 1);
    sem_init(&desk, 0, 1);
    for (long i = 0; i < READERS + WRITERS; i++) pthread_create(&threads[i], NULL, i < READERS ? reader : writer, (void *) i);
    for (int i = 0; i < READERS + WRITERS; i++) pthread_join(threads[i], NULL);
    return 0;
}
