// A bounded buffer whose consumers wait with "if", and so can take from it when it is empty.
#include <assert.h>
#include <pthread.h>

#define SLOTS 2

struct buffer {
    int items[SLOTS];
    int head, count;
    pthread_mutex_t mutex;
    pthread_cond_t filled;
};

struct buffer shared = {.mutex = PTHREAD_MUTEX_INITIALIZER, .filled = PTHREAD_COND_INITIALIZER};
int total;

void put(struct buffer *b, int item) {
    pthread_mutex_lock(&b->mutex);
    b->items[(b->head + b->count) % SLOTS] = item;
    b->count++;
    pthread_cond_broadcast(&b->filled);
    pthread_mutex_unlock(&b->mutex);
}

int get(struct buffer *b) {
    pthread_mutex_lock(&b->mutex);
    if (b->count == 0)
        pthread_cond_wait(&b->filled, &b->mutex);

    assert(b->count > 0);
    int item = b->items[b->head];
    b->head = (b->head + 1) % SLOTS;
    b->count--;
    pthread_mutex_unlock(&b->mutex);
    return item;
}

void *consumer(void *argument) {
    int item = get(argument);
    total += item;
    return NULL;
}

int main(void) {
    pthread_t threads[2];
    for (int i = 0; i < 2; i++)
        pthread_create(&threads[i], NULL, consumer, &shared);
    put(&shared, 10);
    put(&shared, 20);
    for (int i = 0; i < 2; i++)
        pthread_join(threads[i], NULL);
    return 0;
}
