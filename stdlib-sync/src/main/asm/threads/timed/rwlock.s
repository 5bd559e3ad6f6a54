# Taking a read-write lock, with a deadline. See ../rwlock.s for the state, and wait.inc for the sleep.

        .include "wait.inc"
        .include "../rwlock.inc"

# The body of a routine that repeats a try, and sleeps in between, up to the deadline at %rsi.
        .macro  keep_trying try
        pushq   %rdi
        pushq   %rsi
        subq    $8, %rsp                        # align the stack for the call
1:      call    \try
        testl   %eax, %eax
        jz      2f
        refuse_writer 2f
        movq    16(%rsp), %rdi
        movq    8(%rsp), %r10
        xorl    %edx, %edx                      # it may have many holders
        xorl    %r8d, %r8d                      # no alert
        lock incl SLEEPERS(%rdi)
        movl    $SYS_futex_wait_until, %eax
        syscall
        lock decl SLEEPERS(%rdi)
        unless_given_up 1b
2:      addq    $24, %rsp
        ret
        .endm

        .text
        .role   synchronisation

# int pthread_rwlock_clockrdlock(pthread_rwlock_t *lock, clockid_t clock, const struct timespec *deadline)
# int pthread_rwlock_timedrdlock(pthread_rwlock_t *lock, const struct timespec *deadline)
# As pthread_rwlock_rdlock, but return ETIMEDOUT if still waiting at the deadline, or EINVAL if that
# is no time.
        .globl  pthread_rwlock_clockrdlock
        .globl  pthread_rwlock_timedrdlock
pthread_rwlock_clockrdlock:
        require_clock %esi, .Linvalid
        movq    %rdx, %rsi
pthread_rwlock_timedrdlock:
        require_time %rsi, .Linvalid
        jmp     __lockstep_rdlock_until

# int pthread_rwlock_clockwrlock(pthread_rwlock_t *lock, clockid_t clock, const struct timespec *deadline)
# int pthread_rwlock_timedwrlock(pthread_rwlock_t *lock, const struct timespec *deadline)
# The same, for a writer.
        .globl  pthread_rwlock_clockwrlock
        .globl  pthread_rwlock_timedwrlock
pthread_rwlock_clockwrlock:
        require_clock %esi, .Linvalid
        movq    %rdx, %rsi
pthread_rwlock_timedwrlock:
        require_time %rsi, .Linvalid
        jmp     __lockstep_wrlock_until
.Linvalid:
        movl    $EINVAL, %eax
        ret

        .role   synchronisation, indivisible, acquire, shared, gives_up

        .globl  __lockstep_rdlock_until
__lockstep_rdlock_until:
        .verb   try_read_lock
        keep_trying pthread_rwlock_tryrdlock

        .role   synchronisation, indivisible, acquire, gives_up

        .globl  __lockstep_wrlock_until
__lockstep_wrlock_until:
        .verb   try_lock
        keep_trying pthread_rwlock_trywrlock
