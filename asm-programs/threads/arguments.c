// Give each thread an argument that lasts.
//
// A thread may read its argument long after pthread_create has returned. So what a pointer leads to
// must stay as it is, and stay alive, until then. Here each thread has its own element of an array
// of main's. That is on a stack, but main joins the threads before it returns. Each prints its own:
//   $ lockstep check arguments.c
//   > verified
//   > 2 outcomes
//   > "0 1 "
//   > "1 0 "
// With &i, all threads share the loop's one counter, which moves on. Both may print the same:
//   $ lockstep check arguments.c -D SHARE_COUNTER
//   > verified
//   > "1 1 "
//   > "2 2 "
// Nothing asserts that they differ, so that is only an outcome. But it comes of a data race:
//   $ lockstep check arguments.c -D SHARE_COUNTER --races
//   > violation (data-race)
//   ? 1
// A helper that passes its own local returns too soon, and the next call reuses its frame:
//   $ lockstep check arguments.c -D DEAD_FRAME
//   > violation (memory)
//   > a local of `start`
//   ? 1
//
// Two other ways are right: a number can travel in the pointer itself, as (void *)i, and anything
// larger in a block from malloc, which the thread frees.

#include <pthread.h>
#include <stdio.h>

#define THREADS 2

pthread_t threads[THREADS];

void *print_number(void *argument) {
    int *number = argument;
    printf("%d ", *number);
    return NULL;
}

void start(int number) {
    pthread_create(&threads[number], NULL, print_number, &number);
}

int main(void) {
    int numbers[THREADS];
    for (int i = 0; i < THREADS; i++) {
#if defined SHARE_COUNTER
        pthread_create(&threads[i], NULL, print_number, &i);
#elif defined DEAD_FRAME
        start(i);
#else
        numbers[i] = i;
        pthread_create(&threads[i], NULL, print_number, &numbers[i]);
#endif
    }
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    return 0;
}
