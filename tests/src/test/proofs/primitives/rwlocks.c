#include "common.h"

typedef struct {
    volatile int state, next, may_read, may_write;
    int readers, writers, waiting;
    pthread_mutex_t mutex;
    pthread_cond_t changed;
    sem_t room;
} rwlock;

// One word: the number of readers, or -1.
void word_read_acquire(rwlock *l) {
    for (;;) {
        int seen = l->state;
        if (seen >= 0 && REPLACE(&l->state, seen, seen + 1)) return;
    }
}
void word_read_release(rwlock *l) { ADD(&l->state, -1); }
void word_write_acquire(rwlock *l) { while (!REPLACE(&l->state, 0, -1)) continue; }
void word_write_release(rwlock *l) { l->state = 0; }

// The first reader in takes the room for all of them.
void switch_init(rwlock *l) { sem_init(&l->room, 0, 1); }
void switch_read_acquire(rwlock *l) { LOCK(&l->mutex); if (++l->readers == 1) sem_wait(&l->room); UNLOCK(&l->mutex); }
void switch_read_release(rwlock *l) { LOCK(&l->mutex); if (--l->readers == 0) sem_post(&l->room); UNLOCK(&l->mutex); }
void switch_write_acquire(rwlock *l) { sem_wait(&l->room); }
void switch_write_release(rwlock *l) { sem_post(&l->room); }

// A monitor that prefers writers.
void monitor_read_acquire(rwlock *l) {
    LOCK(&l->mutex);
    while (l->writers + l->waiting > 0) pthread_cond_wait(&l->changed, &l->mutex);
    l->readers++;
    UNLOCK(&l->mutex);
}
void monitor_read_release(rwlock *l) { LOCK(&l->mutex); l->readers--; pthread_cond_broadcast(&l->changed); UNLOCK(&l->mutex); }
void monitor_write_acquire(rwlock *l) {
    LOCK(&l->mutex);
    l->waiting++;
    while (l->writers + l->readers > 0) pthread_cond_wait(&l->changed, &l->mutex);
    l->waiting--;
    l->writers++;
    UNLOCK(&l->mutex);
}
void monitor_write_release(rwlock *l) { LOCK(&l->mutex); l->writers--; pthread_cond_broadcast(&l->changed); UNLOCK(&l->mutex); }

// First come, first served.
void queue_read_acquire(rwlock *l) {
    int ticket = ADD(&l->next, 1);
    while (l->may_read != ticket) continue;
    ADD(&l->may_read, 1);
}
void queue_read_release(rwlock *l) { ADD(&l->may_write, 1); }
void queue_write_acquire(rwlock *l) {
    int ticket = ADD(&l->next, 1);
    while (l->may_write != ticket) continue;
}
void queue_write_release(rwlock *l) { ADD(&l->may_read, 1); ADD(&l->may_write, 1); }

// Tests for a writer, and then counts itself in.
void racy_read_acquire(rwlock *l) { while (l->state < 0) continue; ADD(&l->state, 1); }

// The second reader does not wait for the first to get the room.
void hasty_read_acquire(rwlock *l) {
    LOCK(&l->mutex);
    int is_first = ++l->readers == 1;
    UNLOCK(&l->mutex);
    if (is_first) sem_wait(&l->room);
}

// The signal may go to a reader, which goes back to sleep.
void signal_read_release(rwlock *l) { LOCK(&l->mutex); l->readers--; pthread_cond_signal(&l->changed); UNLOCK(&l->mutex); }

// Of two readers that have waited, the second gets in only when the first leaves.
void eager_read_acquire(rwlock *l) {
    LOCK(&l->mutex);
    while (l->writers > 0) pthread_cond_wait(&l->changed, &l->mutex);
    l->readers++;
    UNLOCK(&l->mutex);
}
void signal_write_release(rwlock *l) { LOCK(&l->mutex); l->writers--; pthread_cond_signal(&l->changed); UNLOCK(&l->mutex); }
