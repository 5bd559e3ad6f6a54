// Two producers and two consumers share two slots. With -DBUG, a wait is not tried again.
#include <assert.h>
#include <pthread.h>

#define PAIRS 2
#define ITEMS 4
#define SLOTS 2
#ifdef BUG
#define UNTIL_NOT if
#else
#define UNTIL_NOT while
#endif

pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t room = PTHREAD_COND_INITIALIZER, goods = PTHREAD_COND_INITIALIZER;
int slots[SLOTS], head, tail, count, total;

void *producer(void *argument) {
    for (int item = 1; item <= ITEMS; item++) {
        pthread_mutex_lock(&mutex);
        UNTIL_NOT (count == SLOTS) pthread_cond_wait(&room, &mutex);
        assert(count < SLOTS);
        slots[head] = item;
        head = (head + 1) % SLOTS;
        count++;
        pthread_cond_signal(&goods);
        pthread_mutex_unlock(&mutex);
    }
    return NULL;
}

void *consumer(void *argument) {
    for (int got = 0; got < ITEMS; got++) {
        pthread_mutex_lock(&mutex);
        UNTIL_NOT (count == 0) pthread_cond_wait(&goods, &mutex);
        assert(count > 0);
        total += slots[tail];
        tail = (tail + 1) % SLOTS;
        count--;
        pthread_cond_signal(&room);
        pthread_mutex_unlock(&mutex);
    }
    return NULL;
}

int main(void) {
    pthread_t threads[2 * PAIRS];
    for (int i = 0; i < 2 * PAIRS; i++) pthread_create(&threads[i], NULL, i < PAIRS ? producer : consumer, NULL);
    for (int i = 0; i < 2 * PAIRS; i++) pthread_join(threads[i], NULL);
    assert(total == PAIRS * ITEMS * (ITEMS + 1) / 2);
    return 0;
}
