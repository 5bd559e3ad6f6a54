# Locking a mutex, with a deadline. See ../mutex.s for the states, and wait.inc for the sleep.

        .include "wait.inc"
        .include "../mutex.inc"

        .text
        .role   synchronisation

# int pthread_mutex_clocklock(pthread_mutex_t *mutex, clockid_t clock, const struct timespec *deadline)
# As pthread_mutex_timedlock, by a clock of the caller's choice.
        .globl  pthread_mutex_clocklock
pthread_mutex_clocklock:
        require_clock %esi, .Linvalid
        movq    %rdx, %rsi
        jmp     pthread_mutex_timedlock
.Linvalid:
        movl    $EINVAL, %eax
        ret

        .role   synchronisation, typed, indivisible, acquire, gives_up

# int pthread_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *deadline)
# As pthread_mutex_lock, but returns ETIMEDOUT if it is still waiting at the deadline. Returns EINVAL
# if it has to wait and that is no time.
        .globl  pthread_mutex_timedlock
pthread_mutex_timedlock:
        .verb   try_lock
        movq    %rsi, %r10
        movl    $FREE, %eax
        movl    $HELD, %ecx
        lock cmpxchgl %ecx, MUTEX_STATE(%rdi)
        je      .Lacquired
        cmpl    $NORMAL, MUTEX_TYPE(%rdi)
        je      .Lcontend
        return_if_holder EDEADLK

        # A thread that gives up leaves its mark behind. That costs the holder one needless wake-up.
.Lcontend:
        movl    $CONTENDED, %eax
        xchgl   %eax, MUTEX_STATE(%rdi)
        cmpl    $FREE, %eax
        je      .Lacquired
        movl    $CONTENDED, %esi
        leaq    MUTEX_OWNER(%rdi), %rdx
        xorl    %r8d, %r8d                      # no alert
        movl    $SYS_futex_wait_until, %eax
        syscall
        unless_given_up .Lcontend
        ret
.Lacquired:                                     # %eax is FREE, which is also the result
        movl    %fs:THREAD_ID, %ecx
        movl    %ecx, MUTEX_OWNER(%rdi)
        ret
