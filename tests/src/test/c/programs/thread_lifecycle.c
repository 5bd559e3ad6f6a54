/* Semaphores, trylock, detach, pthread_exit, thread identity and __thread variables. */
#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>

#define NOINLINE __attribute__((noinline))
enum { THREADS = 6, LAPS = 3 };

static sem_t turn[THREADS], finished;
static pthread_mutex_t lock;
static pthread_t main_thread;
static int detached_result;

__thread int counter = 100;
static __thread unsigned char tag = 'a';
static __thread long history[LAPS];
static __thread struct { short low; long high; } pair = {-3, 1L << 40};

static NOINLINE void add_to(int *target, int amount) { *target += amount; }

static NOINLINE void leave(long result) { pthread_exit((void *)result); }

/* A token passed round the ring fixes the order of the output. */
static void *run_in_ring(void *argument) {
    int id = (int)(long)argument;
    for (int lap = 0; lap < LAPS; lap++) {
        sem_wait(&turn[id]);
        add_to(&counter, id + 1);
        tag += id;
        history[lap] = counter * lap + 1;
        pair.low -= id;
        pair.high += counter;
        printf("lap %d thread %d: %d %c %d %ld\n", lap, id, counter, tag, pair.low, pair.high);
        sem_post(&turn[(id + 1) % THREADS]);
        sched_yield();
    }
    if (id % 2) leave(-history[id % LAPS]);
    return (void *)history[id % LAPS];
}

static void *try_lock(void *unused) {
    (void)unused;
    errno = 0;
    long status = pthread_mutex_trylock(&lock);
    if (status == 0) pthread_mutex_unlock(&lock);
    return (void *)status;
}

static long try_lock_elsewhere(void) {
    pthread_t thread;
    void *result;
    pthread_create(&thread, NULL, try_lock, NULL);
    pthread_join(thread, &result);
    return (long)result;
}

static void *run_detached(void *argument) {
    detached_result = counter + *(int *)argument + !!pthread_equal(pthread_self(), main_thread);
    sem_post(&finished);
    return NULL;
}

static void *outlive_main(void *unused) {
    (void)unused;
    void *result;
    pthread_join(main_thread, &result);
    printf("main left with %ld\n", (long)result);
    exit(5);
}

int main(void) {
    pthread_t threads[THREADS], other;
    main_thread = pthread_self();
    counter = 7;
    for (int i = 0; i < THREADS; i++) sem_init(&turn[i], 0, i == 0);
    for (long i = 0; i < THREADS; i++) pthread_create(&threads[i], NULL, run_in_ring, (void *)i);
    long results[THREADS];
    for (int i = 0; i < THREADS; i++) {
        void *result;
        pthread_join(threads[i], &result);
        results[i] = (long)result;
    }
    for (int i = 0; i < THREADS; i++) {
        int tokens;
        sem_getvalue(&turn[i], &tokens);
        printf("thread %d: result %ld, tokens %d\n", i, results[i], tokens);
    }
    printf("main: %d %c %ld %d\n", counter, tag, history[1], pair.low);

    printf("trywait full %d\n", sem_trywait(&turn[0]));
    int status = sem_trywait(&turn[0]);
    printf("trywait empty %d, EAGAIN %d\n", status, errno == EAGAIN);
    printf("sem_destroy %d\n", sem_destroy(&turn[0]));

    printf("mutex_init %d\n", pthread_mutex_init(&lock, NULL));
    printf("trylock free %d\n", pthread_mutex_trylock(&lock));
    printf("trylock held, EBUSY %d\n", try_lock_elsewhere() == EBUSY);
    pthread_mutex_unlock(&lock);
    printf("trylock released %ld\n", try_lock_elsewhere());
    printf("mutex_destroy %d\n", pthread_mutex_destroy(&lock));

    sem_init(&finished, 0, 0);
    pthread_create(&other, NULL, run_detached, &counter);
    printf("detach %d\n", pthread_detach(other));
    sem_wait(&finished);
    printf("detached result %d\n", detached_result);
    printf("equal to itself %d\n", !!pthread_equal(pthread_self(), main_thread));

    pthread_create(&other, NULL, outlive_main, NULL);
    pthread_exit((void *)42L);
}
