/* Calls, returns and stack traffic. */
#include <stdio.h>
#ifdef QUICK
#define ARGUMENT 29
#else
#define ARGUMENT 40
#endif

static long fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }

int main(void) {
    printf("%ld\n", fib(ARGUMENT));
    return 0;
}
