#include "common.h"

typedef struct waiter {
    volatile int is_woken;
    struct waiter *next;
} waiter;

typedef struct {
    volatile int sequence, served;
    int waiters;
    waiter *first;
    sem_t queue, handshake;
} condition;

// Sleeps unless a signal has come since it held the mutex.
void counted_wait(condition *c, pthread_mutex_t *mutex) {
    int seen = c->sequence;
    UNLOCK(mutex);
    futex_wait(&c->sequence, seen);
    LOCK(mutex);
}
void counted_signal(condition *c) { ADD(&c->sequence, 1); futex_wake(&c->sequence, 1); }
void counted_broadcast(condition *c) { ADD(&c->sequence, 1); futex_wake(&c->sequence, INT_MAX); }

// Each waiter spins on a flag of its own.
void listed_wait(condition *c, pthread_mutex_t *mutex) {
    waiter self = {0, c->first};
    c->first = &self;
    UNLOCK(mutex);
    while (!self.is_woken) continue;
    LOCK(mutex);
}
void listed_signal(condition *c) {
    waiter *chosen = c->first;
    if (chosen) { c->first = chosen->next; chosen->is_woken = 1; }
}
void listed_broadcast(condition *c) { while (c->first) listed_signal(c); }

// On semaphores: the signaller waits until its unit has been taken.
void handshake_wait(condition *c, pthread_mutex_t *mutex) {
    c->waiters++;
    UNLOCK(mutex);
    sem_wait(&c->queue);
    sem_post(&c->handshake);
    LOCK(mutex);
}
void handshake_signal(condition *c) {
    if (c->waiters > 0) { c->waiters--; sem_post(&c->queue); sem_wait(&c->handshake); }
}
void handshake_broadcast(condition *c) { while (c->waiters > 0) handshake_signal(c); }

// Reads the count too late.
void late_wait(condition *c, pthread_mutex_t *mutex) {
    UNLOCK(mutex);
    futex_wait(&c->sequence, c->sequence);
    LOCK(mutex);
}

// With no handshake, a later waiter can take the unit.
void stolen_wait(condition *c, pthread_mutex_t *mutex) { c->waiters++; UNLOCK(mutex); sem_wait(&c->queue); LOCK(mutex); }
void stolen_signal(condition *c) { if (c->waiters > 0) { c->waiters--; sem_post(&c->queue); } }

// Does not take the mutex again.
void unlocked_wait(condition *c, pthread_mutex_t *mutex) {
    int seen = c->sequence;
    UNLOCK(mutex);
    futex_wait(&c->sequence, seen);
}

// Never lets go of it.
void holding_wait(condition *c, pthread_mutex_t *mutex) { futex_wait(&c->sequence, c->sequence); }

// Nor does this, though it returns early.
void impatient_wait(condition *c, pthread_mutex_t *mutex) { c->served = c->sequence; }
