/* Types of mutex, attributes, timed waits, named semaphores and stack sizes, with the errors that each gives. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#define SHOW(call) printf("%s: %d\n", #call, (int)(call))
#define SHOW_ERRNO(call) printf("%s: %d\n", #call, (call) < 0 ? errno : 0)

static const struct timespec past = {-1, 0}, bad = {0, 1000000000}, negative = {0, -1}, never = {1L << 40, 0};
static pthread_mutex_t recursive = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
static pthread_mutex_t checking = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;
static pthread_mutex_t adaptive = PTHREAD_ADAPTIVE_MUTEX_INITIALIZER_NP;
static pthread_cond_t changed;
static pthread_rwlock_t shared;
static sem_t units;
static int is_ready;

static struct timespec soon(clockid_t clock) {
    struct timespec time;
    clock_gettime(clock, &time);
    time.tv_nsec += 20000;
    time.tv_sec += time.tv_nsec / 1000000000;
    time.tv_nsec %= 1000000000;
    return time;
}

static int has_come(clockid_t clock, struct timespec time) {
    struct timespec now;
    clock_gettime(clock, &now);
    return now.tv_sec > time.tv_sec || (now.tv_sec == time.tv_sec && now.tv_nsec >= time.tv_nsec);
}

static long in_thread(void *(*routine)(void *), void *argument, size_t stack) {
    pthread_attr_t attributes;
    pthread_t thread;
    void *result = 0;
    pthread_attr_init(&attributes);
    if (stack) pthread_attr_setstacksize(&attributes, stack);
    int error = pthread_create(&thread, &attributes, routine, argument);
    if (!error) pthread_join(thread, &result);
    return error ? -error : (long)result;
}

static void *meddle(void *mutex) {
    struct timespec time = soon(CLOCK_REALTIME);
    SHOW(pthread_mutex_trylock(mutex));
    SHOW(pthread_mutex_timedlock(mutex, &time));
    SHOW(has_come(CLOCK_REALTIME, time));
    SHOW(pthread_mutex_timedlock(mutex, &bad));
    if (mutex != &adaptive) SHOW(pthread_mutex_unlock(mutex));
    if (mutex != &adaptive) SHOW(pthread_cond_wait(&changed, mutex));
    return 0;
}

static void relock(pthread_mutex_t *mutex) {
    SHOW(pthread_mutex_unlock(mutex));
    SHOW(pthread_mutex_timedlock(mutex, &bad));
    SHOW(pthread_mutex_lock(mutex));
    SHOW(pthread_mutex_trylock(mutex));
    SHOW(pthread_mutex_timedlock(mutex, &past));
    in_thread(meddle, mutex, 0);
    for (int i = 0; i < 5; i++) SHOW(pthread_mutex_unlock(mutex));
}

static void mutexes(void) {
    pthread_mutexattr_t attributes;
    pthread_mutex_t mutex;
    int value;
    relock(&recursive);
    relock(&checking);
    pthread_mutex_lock(&adaptive);
    in_thread(meddle, &adaptive, 0);
    SHOW(pthread_mutex_clocklock(&adaptive, CLOCK_MONOTONIC, &past));
    SHOW(pthread_mutex_clocklock(&adaptive, CLOCK_THREAD_CPUTIME_ID, &past));
    SHOW(pthread_mutex_unlock(&adaptive));

    pthread_mutexattr_init(&attributes);
    SHOW(pthread_mutexattr_settype(&attributes, 4));
    SHOW(pthread_mutexattr_setpshared(&attributes, -1));
    for (int type = PTHREAD_MUTEX_RECURSIVE; type <= PTHREAD_MUTEX_ERRORCHECK; type++) {
        pthread_mutexattr_settype(&attributes, type);
        pthread_mutexattr_setpshared(&attributes, PTHREAD_PROCESS_SHARED);
        SHOW((pthread_mutexattr_gettype(&attributes, &value), value));
        SHOW((pthread_mutexattr_getpshared(&attributes, &value), value));
        pthread_mutex_init(&mutex, &attributes);
        relock(&mutex);
        SHOW(pthread_mutex_destroy(&mutex));
    }
}

static void *announce(void *unused) {
    pthread_mutex_lock(&checking);
    is_ready = 1;
    pthread_cond_signal(&changed);
    pthread_mutex_unlock(&checking);
    sem_wait(&units);
    return &is_ready;
}

static void conditions_and_joins(void) {
    pthread_condattr_t attributes;
    pthread_t thread;
    clockid_t clock;
    void *result;
    pthread_condattr_init(&attributes);
    SHOW(pthread_condattr_setclock(&attributes, CLOCK_PROCESS_CPUTIME_ID));
    SHOW(pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC));
    SHOW((pthread_condattr_getclock(&attributes, &clock), clock));
    pthread_cond_init(&changed, &attributes);
    struct timespec time = soon(clock);
    SHOW(pthread_cond_timedwait(&changed, &checking, &time));
    pthread_mutex_lock(&checking);
    SHOW(pthread_cond_timedwait(&changed, &checking, &time));
    SHOW(has_come(clock, time));
    SHOW(pthread_cond_timedwait(&changed, &checking, &negative));
    SHOW(pthread_cond_clockwait(&changed, &checking, CLOCK_REALTIME, &past));
    pthread_create(&thread, 0, announce, 0);
    while (!is_ready) if (pthread_cond_timedwait(&changed, &checking, &never)) puts("early");
    SHOW(pthread_mutex_unlock(&checking));

    SHOW(pthread_join(pthread_self(), 0));
    SHOW(pthread_tryjoin_np(thread, &result));
    time = soon(CLOCK_REALTIME);
    SHOW(pthread_timedjoin_np(thread, &result, &time));
    sem_post(&units);
    SHOW(pthread_timedjoin_np(thread, &result, &never));
    SHOW(result == &is_ready);
}

static void *crowd(void *unused) {
    struct timespec time = soon(CLOCK_REALTIME);
    SHOW(pthread_rwlock_timedwrlock(&shared, &time));
    SHOW(pthread_rwlock_clockwrlock(&shared, CLOCK_MONOTONIC, &past));
    int error = pthread_rwlock_timedrdlock(&shared, &time);
    if (!error) pthread_rwlock_unlock(&shared);
    return (void *)(long)error;
}

static void read_write_locks(void) {
    SHOW(pthread_rwlock_timedrdlock(&shared, &bad));
    SHOW(pthread_rwlock_timedwrlock(&shared, &past));
    SHOW(pthread_rwlock_rdlock(&shared));
    SHOW(pthread_rwlock_wrlock(&shared));
    SHOW(pthread_rwlock_timedrdlock(&shared, &never));
    SHOW(pthread_rwlock_tryrdlock(&shared));
    SHOW(pthread_rwlock_trywrlock(&shared));
    SHOW(in_thread(crowd, 0, 0));
    SHOW(pthread_rwlock_unlock(&shared));
    SHOW(pthread_rwlock_clockrdlock(&shared, CLOCK_REALTIME, &past));
    SHOW(in_thread(crowd, 0, 0));
    SHOW(pthread_rwlock_unlock(&shared));
}

static void semaphores(void) {
    struct timespec time = soon(CLOCK_REALTIME);
    char name[40];
    int value;
    SHOW_ERRNO(sem_timedwait(&units, &time));
    sem_post(&units);
    SHOW_ERRNO(sem_timedwait(&units, &bad));
    SHOW_ERRNO(sem_clockwait(&units, CLOCK_MONOTONIC, &past));
    SHOW_ERRNO(sem_trywait(&units));

    sprintf(name, "/thread_errors_%d", getpid());
    SHOW(sem_open(name, 0) == SEM_FAILED ? errno : 0);
    SHOW(sem_open("/a/b", O_CREAT, 0600, 1) == SEM_FAILED ? errno : 0);
    SHOW(sem_open("/", O_CREAT, 0600, 1) == SEM_FAILED ? errno : 0);
    SHOW(sem_open(name, O_CREAT, 0600, -1) == SEM_FAILED ? errno : 0);
    sem_t *named = sem_open(name, O_CREAT | O_EXCL, 0600, 3);
    SHOW(sem_open(name, O_CREAT | O_EXCL, 0600, 3) == SEM_FAILED ? errno : 0);
    SHOW(sem_open(name, O_CREAT, 0600, 9) == named);
    sem_wait(named);
    SHOW_ERRNO(sem_close(named));
    SHOW_ERRNO(sem_close(named));
    SHOW_ERRNO(sem_close(&units));
    named = sem_open(name, 0);
    SHOW_ERRNO(sem_unlink(name));
    SHOW_ERRNO(sem_unlink(name));
    SHOW((sem_getvalue(named, &value), value));
    SHOW_ERRNO(sem_close(named));
}

static void *fill_stack(void *bytes) {
    volatile char room[(long)bytes];
    room[0] = 1;
    room[(long)bytes - 1] = 2;
    return (void *)(long)(room[0] + room[(long)bytes - 1]);
}

static void attributes_and_stacks(void) {
    pthread_attr_t attributes;
    pthread_barrier_t barrier;
    struct sched_param parameters = {5};
    size_t size;
    int value;
    pthread_attr_init(&attributes);
    SHOW(pthread_attr_setstacksize(&attributes, 16383));
    SHOW(pthread_attr_setstacksize(&attributes, 100000));
    SHOW((pthread_attr_getstacksize(&attributes, &size), size));
    SHOW((pthread_attr_getguardsize(&attributes, &size), size));
    SHOW(pthread_attr_setdetachstate(&attributes, 2));
    SHOW((pthread_attr_getdetachstate(&attributes, &value), value));
    SHOW(pthread_attr_setscope(&attributes, PTHREAD_SCOPE_PROCESS));
    SHOW((pthread_attr_getscope(&attributes, &value), value));
    SHOW((pthread_attr_getinheritsched(&attributes, &value), value));
    SHOW(pthread_attr_setschedparam(&attributes, &parameters));
    SHOW(pthread_attr_setschedpolicy(&attributes, SCHED_RR));
    SHOW(pthread_attr_setschedparam(&attributes, &parameters));
    SHOW((pthread_attr_getschedpolicy(&attributes, &value), value));

    SHOW(in_thread(fill_stack, (void *)(40L << 10), 64 << 10));
    SHOW(in_thread(fill_stack, (void *)(1L << 20), 0));
    SHOW(in_thread(fill_stack, (void *)(30L << 20), 32 << 20));
    SHOW(in_thread(fill_stack, (void *)(60L << 20), 64 << 20));
    SHOW(in_thread(fill_stack, (void *)16, 1L << 50));
    SHOW(pthread_barrier_init(&barrier, 0, 0));
    SHOW(pthread_barrier_init(&barrier, 0, -1));
}

int main(void) {
    mutexes();
    conditions_and_joins();
    read_write_locks();
    semaphores();
    attributes_and_stacks();
    return 0;
}
