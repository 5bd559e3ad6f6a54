// Eight threads each sum their own part of an array. With -DBUG, all add to the same total.
#include <assert.h>
#include <pthread.h>

#define THREADS 8
#define EACH 200
#ifdef BUG
#define OWN(part) 0
#else
#define OWN(part) part
#endif

int numbers[THREADS * EACH];
int totals[THREADS];

void *summer(void *argument) {
    long part = (long) argument;
    for (int i = 0; i < EACH; i++) totals[OWN(part)] += numbers[part * EACH + i];
    return NULL;
}

int main(void) {
    pthread_t threads[THREADS];
    int total = 0;
    for (int i = 0; i < THREADS * EACH; i++) numbers[i] = i + 1;
    for (long i = 0; i < THREADS; i++) pthread_create(&threads[i], NULL, summer, (void *) i);
    for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
    for (int i = 0; i < THREADS; i++) total += totals[i];
    assert(total == THREADS * EACH * (THREADS * EACH + 1) / 2);
    return 0;
}
