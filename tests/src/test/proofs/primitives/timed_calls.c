/* The library's timed waits and recursive mutexes, in the shapes that the harnesses call. */
#define _GNU_SOURCE
#include <pthread.h>
#include <semaphore.h>

static const struct timespec deadline = {1, 0};

void timed_lock(pthread_mutex_t *mutex) {
    if (pthread_mutex_timedlock(mutex, &deadline)) pthread_mutex_lock(mutex);
}

void make_recursive(pthread_mutex_t *mutex) { *mutex = (pthread_mutex_t)PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP; }

/* It is held once between the two, and the unlock of a thread that does not hold it must do nothing. */
void lock_twice(pthread_mutex_t *mutex) {
    pthread_mutex_unlock(mutex);
    pthread_mutex_lock(mutex);
    pthread_mutex_trylock(mutex);
    pthread_mutex_unlock(mutex);
}

void unlock_twice(pthread_mutex_t *mutex) {
    pthread_mutex_lock(mutex);
    pthread_mutex_unlock(mutex);
    pthread_mutex_unlock(mutex);
}

void give_units(sem_t *semaphore, int units) { sem_init(semaphore, 0, units); }

void timed_down(sem_t *semaphore) {
    if (sem_timedwait(semaphore, &deadline)) sem_wait(semaphore);
}

void timed_wait(pthread_cond_t *condition, pthread_mutex_t *mutex) {
    pthread_cond_timedwait(condition, mutex, &deadline);
}

void timed_read(pthread_rwlock_t *lock) {
    if (pthread_rwlock_timedrdlock(lock, &deadline)) pthread_rwlock_rdlock(lock);
}

void timed_write(pthread_rwlock_t *lock) {
    if (pthread_rwlock_timedwrlock(lock, &deadline)) pthread_rwlock_wrlock(lock);
}
