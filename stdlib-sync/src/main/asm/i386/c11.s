# C11's threads for 32-bit callers, whose thrd_t has 4 bytes.

        .include "../c11/result.inc"

        .text

# int thrd_create(thrd_t *thread, int (*routine)(void *), void *argument)
        .globl  __i386_thrd_create
__i386_thrd_create:
        movq    %rdx, %rcx
        movq    %rsi, %rdx
        xorl    %esi, %esi                      # no attributes
        finish_with __i386_pthread_create
