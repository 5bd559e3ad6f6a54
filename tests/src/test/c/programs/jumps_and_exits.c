/* setjmp and longjmp, in several threads; and the handlers of atexit. */
#include <pthread.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

static volatile long seed = 3;

/* It keeps many values across its call, and so uses the registers that a jump must put back. */
__attribute__((noinline)) static long descend(jmp_buf out, int depth, int value) {
    long a = seed + 1, b = seed * 3, c = seed ^ 9, d = seed - 7, e = seed << 2, f = seed | 64;
    long g = seed + 11, h = seed * 13, i = seed ^ 15, j = seed - 17, k = seed << 5, l = seed | 128;
    if (depth == 0 && value != 99)
        longjmp(out, value);
    long below = depth > 0 ? descend(out, depth - 1, value) : 0;
    return ((((((below * a + b) * c + d) * e + f) * g + h) * i + j) * k + l) % 1000;
}

__attribute__((noinline)) static int attempt(int value) {
    jmp_buf out;
    switch (setjmp(out)) {
    case 0:
        return descend(out, 3, value);
    case 1:
        return 100;
    case -5:
        return 200;
    default:
        return 300;
    }
}

static void *work(void *argument) {
    long a = seed + 2, b = seed * 5, c = seed ^ 6, d = seed - 1, e = seed << 3, f = seed | 32;
    long g = seed + 4, h = seed * 7, i = seed ^ 8, j = seed - 2, k = seed << 4, l = seed | 16;
    long sum = attempt((long)argument);
    return (void *)(((((((sum * a + b) * c + d) * e + f) * g + h) * i + j) * k + l));
}

static void retry(void) {
    static sigjmp_buf again;
    volatile int tries = 0;
    sigsetjmp(again, 1);
    printf("try %d\n", tries);
    if (++tries < 3)
        siglongjmp(again, tries);
}

static void last(void) { puts("last"); }
static void late(void) { puts("added by a handler"); }
static void adds(void) { atexit(late); }
static void exits_again(void) { exit(9); }

static void joins(void) {
    pthread_t thread;
    void *result;
    pthread_create(&thread, NULL, work, (void *)7);
    pthread_join(thread, &result);
    printf("in a handler: %ld\n", (long)result);
}

static void count(void) {
    static int calls;
    if (++calls == 40)
        puts("forty");
}

int main(void) {
    long values[] = {0, 1, -5, 99};
    pthread_t threads[4];
    for (int i = 0; i < 4; i++)
        pthread_create(&threads[i], NULL, work, (void *)values[i]);
    for (int i = 0; i < 4; i++) {
        void *result;
        pthread_join(threads[i], &result);
        printf("%ld\n", (long)result);
    }
    retry();

    atexit(last);
    atexit(exits_again);
    atexit(adds);
    atexit(joins);
    for (int i = 0; i < 40; i++)
        atexit(count);
    return 3;
}
