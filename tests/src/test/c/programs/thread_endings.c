/* Cancellation, clean-up handlers, keys and pthread_once; and the same in C11's words. */
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <threads.h>
#include <unistd.h>

enum { KEYS = 40 };

static pthread_mutex_t lock;
static pthread_cond_t never;
static pthread_once_t once = PTHREAD_ONCE_INIT;
static pthread_key_t keys[KEYS];
static pthread_t sleeper;
static sem_t started, go, nothing;
static int tries;

static void say(void *words) { puts(words); }

static void unlock(void *mutex) { printf("held: %d\n", pthread_mutex_trylock(mutex) != 0), pthread_mutex_unlock(mutex); }

static void set_again(void *value) {
    printf("destroys %ld, leaving %d\n", (long)value, pthread_getspecific(keys[1]) != 0);
    pthread_setspecific(keys[1], (char *)value + 1);
}

static void stall_at_first(void) {
    if (++tries == 1) sem_wait(&nothing);
}

static void block(long how) {
    struct timespec later = {1L << 40, 0};
    pthread_cleanup_push(say, "inner");
    switch (how) {
    case 0:
        pthread_mutex_lock(&lock);
        pthread_cleanup_push(unlock, &lock);
        for (;;) pthread_cond_wait(&never, &lock);
        pthread_cleanup_pop(0);
    case 1: sem_wait(&nothing);
    case 2: sem_timedwait(&nothing, &later);
    case 3: sleep(1000);
    case 4: clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &later, 0);
    case 5: pthread_join(sleeper, 0);
    case 6: pthread_once(&once, stall_at_first);
    case 7: for (;;) pthread_testcancel();
    case 8: pthread_exit((void *)8);
    }
    pthread_cleanup_pop(1);
}

static void *victim(void *how) {
    pthread_setspecific(keys[0], "first key");
    pthread_cleanup_push(say, "outer");
    sem_post(&started);
    block((long)how);
    pthread_cleanup_pop(0);
    return how;
}

static void *deaf(void *unused) {
    int old;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &old);
    sem_post(&started);
    sem_wait(&go);
    printf("was %d, bad %d %d\n", old, pthread_setcancelstate(2, 0), pthread_setcanceltype(2, 0));
    pthread_setcancelstate(PTHREAD_CANCEL_ENABLE, &old);
    tries = 10 + old;
    pthread_testcancel();
    return 0;
}

static void *use_keys(void *unused) {
    printf("fresh: %d\n", pthread_getspecific(keys[0]) == 0 && pthread_getspecific(keys[KEYS - 1]) == 0);
    pthread_setspecific(keys[1], (void *)1);
    pthread_setspecific(keys[2], "deleted");
    pthread_setspecific(keys[KEYS - 1], "last key");
    pthread_key_delete(keys[2]);
    printf("deleted: %d %d\n", pthread_key_delete(keys[2]), pthread_setspecific(keys[2], ""));
    pthread_key_create(&keys[2], say);
    printf("made again: %d\n", pthread_getspecific(keys[2]) == 0);
    return 0;
}

static void join(pthread_t thread) {
    void *result;
    pthread_join(thread, &result);
    printf("result %ld\n", (long)result);
}

static void posix(void) {
    pthread_t thread;
    for (int i = 0; i < KEYS; i++) pthread_key_create(&keys[i], i == 1 ? set_again : say);
    pthread_create(&sleeper, 0, deaf, 0);
    sem_wait(&started);
    for (long how = 0; how < 10; how++) {
        pthread_create(&thread, 0, victim, (void *)how);
        sem_wait(&started);
        if (how % 2) usleep(5);
        if (how < 8) pthread_cancel(thread);
        join(thread);
    }
    pthread_once(&once, stall_at_first);
    pthread_once(&once, stall_at_first);
    printf("tries %d\n", tries);
    pthread_cancel(sleeper);
    sem_post(&go);
    join(sleeper);
    printf("reached %d\n", tries);
    pthread_create(&thread, 0, use_keys, 0);
    join(thread);
}

static mtx_t mutex;
static cnd_t counted;
static tss_t own;
static once_flag flag = ONCE_FLAG_INIT;
static thread_local int mine = 7;
static int count, destroyed;

static void forget(void *value) { __atomic_fetch_add(&destroyed, *(int *)value, __ATOMIC_SEQ_CST); }

static void prepare(void) { printf("tss %d\n", tss_create(&own, forget)); }

static int work(void *argument) {
    call_once(&flag, prepare);
    mine += (long)argument;
    tss_set(own, &mine);
    mtx_lock(&mutex);
    count += *(int *)tss_get(own);
    cnd_broadcast(&counted);
    mtx_unlock(&mutex);
    thrd_yield();
    if (argument) thrd_exit(-mine);
    return mine;
}

static void c11(void) {
    struct timespec past = {0, 0}, bad = {0, -1};
    thrd_t threads[2];
    int result;
    printf("init %d %d\n", mtx_init(&mutex, mtx_timed | mtx_recursive), cnd_init(&counted));
    printf("foreign %d\n", mtx_unlock(&mutex));
    mtx_lock(&mutex);
    printf("again %d\n", mtx_trylock(&mutex) + mtx_timedlock(&mutex, &past));
    mtx_unlock(&mutex);
    mtx_unlock(&mutex);
    printf("waits %d\n", cnd_timedwait(&counted, &mutex, &past) * 10 + cnd_timedwait(&counted, &mutex, &bad));
    for (long i = 0; i < 2; i++) thrd_create(&threads[i], work, (void *)i);
    while (count < 15) cnd_wait(&counted, &mutex);
    mtx_unlock(&mutex);
    for (int i = 0; i < 2; i++) {
        int status = thrd_join(threads[i], &result);
        printf("joined %d %d\n", status, result);
    }
    printf("destroyed %d, self %d\n", destroyed, thrd_equal(thrd_current(), thrd_current()) != 0);
    printf("sleeps %d %d\n", thrd_sleep(&past, 0), thrd_sleep(&bad, 0));
    cnd_destroy(&counted);
    mtx_destroy(&mutex);
    tss_delete(own);
}

int main(void) {
    posix();
    c11();
    return 0;
}
