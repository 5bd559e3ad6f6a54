/* A producer and two consumers share a buffer of one slot. WAIT is while, or wrongly if. */
#include <assert.h>
#include <pthread.h>
#include <stdio.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t filled = PTHREAD_COND_INITIALIZER;
static pthread_cond_t emptied = PTHREAD_COND_INITIALIZER;
static int count;
static int slot;

static void *produce(void *unused) {
    for (int item = 1; item <= 2; item++) {
        pthread_mutex_lock(&mutex);
        WAIT (count == 1) pthread_cond_wait(&emptied, &mutex);
        assert(count == 0);
        slot = item;
        count = 1;
        pthread_cond_signal(&filled);
        pthread_mutex_unlock(&mutex);
    }
    return unused;
}

static void *consume(void *result) {
    pthread_mutex_lock(&mutex);
    WAIT (count == 0) pthread_cond_wait(&filled, &mutex);
    assert(count == 1);
    *(int *)result = slot;
    count = 0;
    pthread_cond_signal(&emptied);
    pthread_mutex_unlock(&mutex);
    return NULL;
}

int main(void) {
    pthread_t threads[3];
    int results[2];
    pthread_create(&threads[0], NULL, produce, NULL);
    pthread_create(&threads[1], NULL, consume, &results[0]);
    pthread_create(&threads[2], NULL, consume, &results[1]);
    for (int i = 0; i < 3; i++) pthread_join(threads[i], NULL);
    printf("%d %d\n", results[0], results[1]);
    return 0;
}
