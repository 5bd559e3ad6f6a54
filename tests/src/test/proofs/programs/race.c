// The first race of every course: two threads add 100,000 times each, with no lock.
#include <assert.h>
#include <pthread.h>

#define TIMES 100000

volatile int sum;

void *adder(void *argument) {
    for (int i = 0; i < TIMES; i++) sum++;
    return NULL;
}

int main(void) {
    pthread_t first, second;
    pthread_create(&first, NULL, adder, NULL);
    pthread_create(&second, NULL, adder, NULL);
    pthread_join(first, NULL);
    pthread_join(second, NULL);
    assert(sum == 2 * TIMES);
    return 0;
}
