# Waiting on a condition, with a deadline. See ../cond.s for the count, and wait.inc for the sleep.
#
# However the wait ends, it returns holding the mutex. The condition may have come true between the
# timeout and that, so test it once more.

        .include "wait.inc"
        .include "../cond.inc"
        .include "../futex.inc"

        .text
        .role   synchronisation

# int pthread_cond_clockwait(pthread_cond_t *cond, pthread_mutex_t *mutex, clockid_t clock,
#                            const struct timespec *deadline)
# As pthread_cond_timedwait, by a clock of the caller's choice.
        .globl  pthread_cond_clockwait
pthread_cond_clockwait:
        require_clock %edx, .Linvalid
        movq    %rcx, %rdx
        jmp     pthread_cond_timedwait

# int pthread_cond_timedwait(pthread_cond_t *cond, pthread_mutex_t *mutex, const struct timespec *deadline)
# As pthread_cond_wait, but returns ETIMEDOUT if no signal has come by the deadline, or EINVAL at
# once if that is no time.
        .globl  pthread_cond_timedwait
pthread_cond_timedwait:
        require_time %rdx, .Linvalid
        xorl    %ecx, %ecx                      # no alert
        jmp     __lockstep_cond_wait_until
.Linvalid:
        movl    $EINVAL, %eax
        ret

        .role   synchronisation, indivisible, spurious, gives_up, records

# int __lockstep_cond_wait_until(pthread_cond_t *cond, pthread_mutex_t *mutex,
#                                const struct timespec *deadline, int *alert)
# Returns 0, EPERM, or why it gave up.
        .globl  __lockstep_cond_wait_until
__lockstep_cond_wait_until:
        .verb   wait
        lock incl COND_WAITERS(%rdi)
        movl    COND_SEQUENCE(%rdi), %eax       # before the unlock, so no later signal is missed
        pushq   %rsi
        pushq   %rdi
        pushq   %rax
        pushq   %rdx
        pushq   %rcx
        movq    %rsi, %rdi
        call    pthread_mutex_unlock

        popq    %r8
        popq    %r10
        popq    %rsi                            # sleep only if the count is still this
        popq    %rdi
        cmpl    $EPERM, %eax
        je      .Lrefused
        xorl    %edx, %edx                      # any thread may signal
        movl    $SYS_futex_wait_until, %eax
        syscall
        unless_given_up .Lsignalled
        jmp     .Lleave

        # A thread that is both signalled and alerted must not take the signal with it. Whom else that
        # could have gone to is not known, so it wakes them all.
.Lsignalled:
        xorl    %eax, %eax
        testq   %r8, %r8
        jz      .Lleave
        cmpl    $0, (%r8)
        je      .Lleave
        movl    $FUTEX_WAKE, %esi
        movl    $WAKE_ALL, %edx
        movl    $SYS_futex, %eax
        syscall
        movl    $ECANCELED, %eax
.Lleave:
        lock decl COND_WAITERS(%rdi)            # first: a destroyer may be holding the mutex
        popq    %rdi
        pushq   %rax
        call    pthread_mutex_lock
        popq    %rax
        ret
.Lrefused:
        lock decl COND_WAITERS(%rdi)
        popq    %rdi
        ret
