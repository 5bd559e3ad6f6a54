/* A bounded queue under a mutex and two condition variables, with more threads than cores. */
#include <assert.h>
#include <pthread.h>
#include <stdio.h>

enum { PRODUCERS = 4, CONSUMERS = 3, ITEMS = 40, SLOTS = 3 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t not_full = PTHREAD_COND_INITIALIZER;
static pthread_cond_t not_empty;
static int queue[SLOTS], head, count, closed;
static int received[PRODUCERS];
static unsigned long digest[PRODUCERS];
static volatile int step = 7;

static void *produce(void *argument) {
    int producer = (int)(long)argument;
    for (int i = 0; i < ITEMS; i++) {
        pthread_mutex_lock(&lock);
        while (count == SLOTS) pthread_cond_wait(&not_full, &lock);
        queue[(head + count) % SLOTS] = (i * step + producer) * PRODUCERS + producer;
        count++;
        pthread_cond_signal(&not_empty);
        pthread_mutex_unlock(&lock);
    }
    return (void *)(long)(producer * 100 + ITEMS);
}

/* Returns the sum of the items that this thread happened to take. */
static void *consume(void *unused) {
    (void)unused;
    long sum = 0;
    for (;;) {
        pthread_mutex_lock(&lock);
        while (count == 0 && !closed) pthread_cond_wait(&not_empty, &lock);
        if (count == 0) break;
        assert(count <= SLOTS);
        int item = queue[head];
        head = (head + 1) % SLOTS;
        count--;
        /* One producer's items leave in the order they came, whoever takes them. */
        digest[item % PRODUCERS] = digest[item % PRODUCERS] * 31 + item;
        received[item % PRODUCERS]++;
        pthread_cond_signal(&not_full);
        pthread_mutex_unlock(&lock);
        sum += item;
    }
    pthread_mutex_unlock(&lock);
    return (void *)sum;
}

int main(void) {
    pthread_t producers[PRODUCERS], consumers[CONSUMERS];
    void *result;
    printf("init %d\n", pthread_cond_init(&not_empty, NULL));
    for (long i = 0; i < CONSUMERS; i++) pthread_create(&consumers[i], NULL, consume, NULL);
    for (long i = 0; i < PRODUCERS; i++) pthread_create(&producers[i], NULL, produce, (void *)i);
    for (int i = 0; i < PRODUCERS; i++) {
        int status = pthread_join(producers[i], &result);
        printf("producer %d: join %d, result %ld\n", i, status, (long)result);
    }

    pthread_mutex_lock(&lock);
    closed = 1;
    pthread_cond_broadcast(&not_empty);
    pthread_mutex_unlock(&lock);

    long total = 0;
    for (int i = 0; i < CONSUMERS; i++) {
        pthread_join(consumers[i], &result);
        total += (long)result;
    }
    for (int i = 0; i < PRODUCERS; i++) {
        printf("from %d: %d items, digest %lx\n", i, received[i], digest[i]);
    }
    printf("total %ld, left %d\n", total, count);
    printf("destroy %d\n", pthread_cond_destroy(&not_empty));
    return 0;
}
