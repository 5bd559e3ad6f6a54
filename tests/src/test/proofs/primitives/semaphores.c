#include "common.h"

typedef struct {
    volatile int value;
    int wakeups;
    pthread_mutex_t mutex;
    pthread_cond_t cond;
    sem_t gate;
} semaphore;

void init(semaphore *s, int value) { s->value = value; }

// Spins until it can take a unit.
void spin_wait(semaphore *s) {
    for (;;) {
        int seen = s->value;
        if (seen > 0 && REPLACE(&s->value, seen, seen - 1)) return;
    }
}
void spin_post(semaphore *s) { ADD(&s->value, 1); }

// Sleeps on a futex.
void sleepy_wait(semaphore *s) {
    for (;;) {
        int seen = s->value;
        if (seen == 0) futex_wait(&s->value, 0);
        else if (REPLACE(&s->value, seen, seen - 1)) return;
    }
}
void sleepy_post(semaphore *s) { ADD(&s->value, 1); futex_wake(&s->value, 1); }

// A monitor.
void monitor_wait(semaphore *s) {
    LOCK(&s->mutex);
    while (s->value == 0) pthread_cond_wait(&s->cond, &s->mutex);
    s->value--;
    UNLOCK(&s->mutex);
}
void monitor_post(semaphore *s) { LOCK(&s->mutex); s->value++; pthread_cond_signal(&s->cond); UNLOCK(&s->mutex); }

// The value goes negative, and wake-ups are counted.
void negative_wait(semaphore *s) {
    LOCK(&s->mutex);
    if (--s->value < 0) {
        do pthread_cond_wait(&s->cond, &s->mutex); while (s->wakeups == 0);
        s->wakeups--;
    }
    UNLOCK(&s->mutex);
}
void negative_post(semaphore *s) {
    LOCK(&s->mutex);
    if (++s->value <= 0) { s->wakeups++; pthread_cond_signal(&s->cond); }
    UNLOCK(&s->mutex);
}

// Another thread can steal the unit before the woken one runs.
void once_wait(semaphore *s) {
    LOCK(&s->mutex);
    if (s->value == 0) pthread_cond_wait(&s->cond, &s->mutex);
    s->value--;
    UNLOCK(&s->mutex);
}

// Tests, and then takes.
void racy_wait(semaphore *s) { while (s->value <= 0) continue; ADD(&s->value, -1); }

// Two posts in a row wake only one.
void thrifty_post(semaphore *s) { if (ADD(&s->value, 1) == 0) futex_wake(&s->value, 1); }

// Wakes before there is a unit.
void early_post(semaphore *s) { futex_wake(&s->value, 1); ADD(&s->value, 1); }

// Waits with the mutex held.
void holding_wait(semaphore *s) { LOCK(&s->mutex); while (s->value == 0) continue; s->value--; UNLOCK(&s->mutex); }

// Is right only from 0 or 1.
void binary_init(semaphore *s, int value) { s->value = value > 0; }
