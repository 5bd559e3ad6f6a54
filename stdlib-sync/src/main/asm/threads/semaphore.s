# POSIX semaphores: a counter that never goes below zero. A wait on zero sleeps until a post.
#
# A second counter, of waiters, spares a post the system call when nobody waits. No wake-up is
# lost, because each side writes its own counter before it reads the other's:
#
#       wait: waiters += 1, then sleep if the value is still 0
#       post: value += 1, then wake one if there are waiters
#
# Whichever comes second sees what the first did. A woken thread competes for the unit with any
# newcomer, so the semaphore is not fair.
#
# A sem_t has 32 bytes; all zero is a semaphore of value 0. Failures set errno and return -1.

        .include "futex.inc"
        .include "semaphore.inc"
        .include "../libc/errno.inc"

        .text
        .role   synchronisation

# int sem_init(sem_t *sem, int ignored, unsigned value)
# Returns 0. Fails with EINVAL if value is over SEM_VALUE_MAX.
        .globl  sem_init
sem_init:
        .verb   init
        cmpl    $SEM_VALUE_MAX, %edx
        ja      .Linvalid
        movl    %edx, SEM_VALUE(%rdi)
        movl    $0, SEM_WAITERS(%rdi)
        xorl    %eax, %eax
        ret
.Linvalid:
        movl    $EINVAL, %fs:THREAD_ERRNO
        movq    $-1, %rax
        ret

        .role   synchronisation, indivisible, acquire, units

# int sem_wait(sem_t *sem)
# Waits until the value is positive, and takes one from it. Returns 0.
        .globl  sem_wait
sem_wait:
        .verb   down
        movl    SEM_VALUE(%rdi), %eax
.Lwait_take:
        testl   %eax, %eax
        jz      .Lsleep
        leal    -1(%rax), %ecx
        lock cmpxchgl %ecx, SEM_VALUE(%rdi)
        jne     .Lwait_take                     # it changed; %eax now holds the new value
        xorl    %eax, %eax
        ret
.Lsleep:
        lock incl SEM_WAITERS(%rdi)
        movl    $FUTEX_WAIT, %esi
        xorl    %edx, %edx                      # only if the value is still 0
        xorl    %r10d, %r10d                    # no timeout
        movl    $SYS_futex, %eax
        syscall
        lock decl SEM_WAITERS(%rdi)
        jmp     sem_wait

        .role   synchronisation, observes

# int sem_trywait(sem_t *sem)
# Takes one from a positive value and returns 0. Fails with EAGAIN where sem_wait would sleep.
        .globl  sem_trywait
sem_trywait:
        .verb   try_down
        movl    SEM_VALUE(%rdi), %eax
.Ltry_take:
        testl   %eax, %eax
        jz      .Lwould_sleep
        leal    -1(%rax), %ecx
        lock cmpxchgl %ecx, SEM_VALUE(%rdi)
        jne     .Ltry_take
        xorl    %eax, %eax
        ret
.Lwould_sleep:
        movl    $EAGAIN, %fs:THREAD_ERRNO
        movq    $-1, %rax
        ret

        .role   synchronisation, indivisible, release, units

# int sem_post(sem_t *sem)
# Adds one to the value and wakes a waiter, if any. Returns 0. Fails with EOVERFLOW at the maximum.
        .globl  sem_post
sem_post:
        .verb   post
        # One 64-bit add raises the value and fetches both counters. To read the waiters afterwards
        # would be too late: a thread may take the unit and free the semaphore at once.
        movl    $1, %eax
        lock xaddq %rax, SEM_VALUE(%rdi)
        cmpl    $SEM_VALUE_MAX, %eax
        jae     .Loverflow
        shrq    $32, %rax                       # the waiters
        jz      .Lposted
        movl    $FUTEX_WAKE, %esi
        movl    $1, %edx
        movl    $SYS_futex, %eax
        syscall
.Lposted:
        xorl    %eax, %eax
        ret
.Loverflow:
        lock decl SEM_VALUE(%rdi)
        movl    $EOVERFLOW, %fs:THREAD_ERRNO
        movq    $-1, %rax
        ret

        .role   synchronisation, observes

# int sem_getvalue(sem_t *sem, int *value)
# Stores the value, which is 0 when threads wait and may be out of date at once. Returns 0.
        .globl  sem_getvalue
sem_getvalue:
        movl    SEM_VALUE(%rdi), %eax
        movl    %eax, (%rsi)
        xorl    %eax, %eax
        ret

# int sem_destroy(sem_t *sem)
# Returns 0. There is nothing to free.
        .globl  sem_destroy
sem_destroy:
        .verb   destroy
        xorl    %eax, %eax
        ret
