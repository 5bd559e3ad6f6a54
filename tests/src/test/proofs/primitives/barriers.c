#include "common.h"

typedef struct {
    volatile int count, round, rounds[8];
    int threads;
    pthread_mutex_t mutex;
    pthread_cond_t changed;
    sem_t first, second;
} barrier;

void init(barrier *b, int threads) { b->threads = threads; }

// The last to come starts the next round.
void central_wait(barrier *b) {
    int round = b->round;
    if (ADD(&b->count, 1) == b->threads - 1) { b->count = 0; b->round = !round; }
    while (b->round == round) continue;
}

// The same in a monitor.
void monitor_wait(barrier *b) {
    LOCK(&b->mutex);
    int round = b->round;
    if (++b->count == b->threads) { b->count = 0; b->round++; pthread_cond_broadcast(&b->changed); }
    while (b->round == round) pthread_cond_wait(&b->changed, &b->mutex);
    UNLOCK(&b->mutex);
}

static void pass(barrier *b, sem_t *turnstile) {
    LOCK(&b->mutex);
    if (++b->count == b->threads) {
        b->count = 0;
        for (int i = 0; i < b->threads; i++) sem_post(turnstile);
    }
    UNLOCK(&b->mutex);
    sem_wait(turnstile);
}

void turnstiles_wait(barrier *b) { pass(b, &b->first); pass(b, &b->second); }

// Each says how far it is, and watches the others.
void flags_wait(barrier *b, long id) {
    int round = ++b->rounds[id];
    for (int other = 0; other < b->threads; other++) {
        while (b->rounds[other] < round) continue;
    }
}

// Serves once.
void single_wait(barrier *b) { ADD(&b->count, 1); while (b->count < b->threads) continue; }

// A quick thread takes a slow one's unit.
void turnstile_wait(barrier *b) { pass(b, &b->first); }

// Lets the others go before it has reset the count.
void reset_wait(barrier *b) {
    int round = b->round;
    if (ADD(&b->count, 1) == b->threads - 1) { b->round = !round; b->count = 0; }
    while (b->round == round) continue;
}

// Wakes only one.
void signal_wait(barrier *b) {
    LOCK(&b->mutex);
    int round = b->round;
    if (++b->count == b->threads) { b->count = 0; b->round++; pthread_cond_signal(&b->changed); }
    while (b->round == round) pthread_cond_wait(&b->changed, &b->mutex);
    UNLOCK(&b->mutex);
}

// Trusts its wake-up.
void trusting_wait(barrier *b) {
    LOCK(&b->mutex);
    if (++b->count == b->threads) { b->count = 0; pthread_cond_broadcast(&b->changed); }
    else pthread_cond_wait(&b->changed, &b->mutex);
    UNLOCK(&b->mutex);
}
