# Waiting on a semaphore, with a deadline. See ../semaphore.s for the counters, and wait.inc for the sleep.

        .include "wait.inc"
        .include "../semaphore.inc"

        .text
        .role   synchronisation

# int sem_clockwait(sem_t *sem, clockid_t clock, const struct timespec *deadline)
# As sem_timedwait, by a clock of the caller's choice.
        .globl  sem_clockwait
sem_clockwait:
        require_clock %esi, .Linvalid
        movq    %rdx, %rsi
        jmp     sem_timedwait

# int sem_timedwait(sem_t *sem, const struct timespec *deadline)
# As sem_wait, but fails with ETIMEDOUT if it is still waiting at the deadline, or with EINVAL if
# that is no time.
        .globl  sem_timedwait
sem_timedwait:
        require_time %rsi, .Linvalid
        subq    $8, %rsp                        # align the stack for the call
        xorl    %edx, %edx                      # no alert
        call    __lockstep_sem_wait_until
        addq    $8, %rsp
        negq    %rax
        jmp     __lockstep_syscall_result
.Linvalid:
        movq    $-EINVAL, %rax
        jmp     __lockstep_syscall_result

        .role   synchronisation, indivisible, acquire, units, gives_up, records

# int __lockstep_sem_wait_until(sem_t *sem, const struct timespec *deadline, int *alert)
# Takes a unit and returns 0, or returns why it gave up. A woken thread always looks for its unit.
        .globl  __lockstep_sem_wait_until
__lockstep_sem_wait_until:
        .verb   try_down
        movq    %rsi, %r10
        movq    %rdx, %r8
.Llook:
        movl    SEM_VALUE(%rdi), %eax
.Ltake:
        testl   %eax, %eax
        jz      .Lsleep
        leal    -1(%rax), %ecx
        lock cmpxchgl %ecx, SEM_VALUE(%rdi)
        jne     .Ltake
        xorl    %eax, %eax
        ret
.Lsleep:
        lock incl SEM_WAITERS(%rdi)
        xorl    %esi, %esi                      # only if the value is still 0
        xorl    %edx, %edx                      # any thread may post
        movl    $SYS_futex_wait_until, %eax
        syscall
        lock decl SEM_WAITERS(%rdi)
        unless_given_up .Llook
        ret
