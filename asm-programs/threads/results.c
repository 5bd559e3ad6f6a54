// Return a result that outlives its thread.
//
// A thread's stack goes when the thread ends, so its result cannot be there. This one returns a
// block from malloc, which whoever joins it must free:
//   $ lockstep check results.c
//   > verified
//   > quotient 3, remainder 2
// A pointer to a local seems to work as well, as long as nothing has reused the stack:
//   $ lockstep run results.c -D ON_STACK
//   > quotient 3, remainder 2
// A check sees through that, and so does a run that is asked to look:
//   $ lockstep check results.c -D ON_STACK
//   > violation (memory)
//   > a local of `divide`
//   ? 1
//   $ lockstep run results.c -D ON_STACK --sanitize
//   > violation (memory)
//   > a local of `divide`
//   ? 139
//
// The argument is on a stack too, and is safe: main waits in pthread_join while it is in use. So
// main could also have lent the thread a place for the result.

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

struct question {
    int dividend, divisor;
};

struct answer {
    int quotient, remainder;
};

void *divide(void *argument) {
    struct question *question = argument;
#ifdef ON_STACK
    struct answer local;
    struct answer *answer = &local;
#else
    struct answer *answer = malloc(sizeof *answer);
#endif
    answer->quotient = question->dividend / question->divisor;
    answer->remainder = question->dividend % question->divisor;
    return answer;
}

int main(void) {
    struct question question = {17, 5};
    pthread_t thread;
    void *result;
    pthread_create(&thread, NULL, divide, &question);
    pthread_join(thread, &result);

    struct answer *answer = result;
    printf("quotient %d, ", answer->quotient);
    printf("remainder %d\n", answer->remainder);
#ifndef ON_STACK
    free(answer);
#endif
    return 0;
}
