# C11's threads. A thrd_t is a pthread_t, whose routine returns an int.

        .include "result.inc"

        .text

# int thrd_create(thrd_t *thread, int (*routine)(void *), void *argument)
        .globl  thrd_create
thrd_create:
        movq    %rdx, %rcx
        movq    %rsi, %rdx
        xorl    %esi, %esi                      # no attributes
        finish_with pthread_create

# int thrd_join(thrd_t thread, int *result)
# Stores the thread's result, unless result is NULL.
        .globl  thrd_join
thrd_join:
        pushq   %rsi
        subq    $16, %rsp                       # for the result as a pointer
        movq    %rsp, %rsi
        call    pthread_join
        movq    16(%rsp), %rsi
        testl   %eax, %eax
        jnz     .Ljoined
        testq   %rsi, %rsi
        jz      .Ljoined
        movl    (%rsp), %ecx
        movl    %ecx, (%rsi)
.Ljoined:
        addq    $24, %rsp
        jmp     __lockstep_c11_result

        translated thrd_detach, pthread_detach

        .role   exit

        renamed thrd_exit, pthread_exit

        .role   ordinary

        renamed thrd_current, pthread_self
        renamed thrd_equal, pthread_equal
        renamed thrd_yield, sched_yield

# int thrd_sleep(const struct timespec *duration, struct timespec *remaining)
# Returns 0, or -2 if that is no duration.
        .globl  thrd_sleep
thrd_sleep:
        subq    $8, %rsp                        # align the stack for the call
        call    nanosleep
        addq    $8, %rsp
        addq    %rax, %rax                      # -1 would mean a signal
        ret
