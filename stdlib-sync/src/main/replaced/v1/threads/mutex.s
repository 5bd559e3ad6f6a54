# POSIX mutexes: a lock that sleeps, but makes no system call unless threads collide.
#
# Two states would do for mutual exclusion, but then every unlock would have to ask the kernel
# whether anyone is asleep. The third state answers that question in advance: a thread marks the
# mutex CONTENDED before it sleeps, and only an unlock that finds the mark wakes anyone.
#
# The mutex is neither fair nor recursive. A pthread_mutex_t has 40 bytes; all zero is unlocked.

        .include "futex.inc"
        .include "../libc/errno.inc"

        .equ    MUTEX_STATE, 0                  # 32 bits: the futex
        .equ    MUTEX_OWNER, 8                  # 32 bits: the holder's tid, for deadlock reports

        .equ    FREE, 0
        .equ    HELD, 1                         # and its unlock need not wake anyone
        .equ    CONTENDED, 2                    # held, and threads may be asleep

        .text
        .role   synchronisation

# int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *ignored)
# Makes the mutex free. Returns 0.
        .globl  pthread_mutex_init
pthread_mutex_init:
        .verb   init
        movl    $FREE, MUTEX_STATE(%rdi)
        movl    $0, MUTEX_OWNER(%rdi)
        xorl    %eax, %eax
        ret

        .role   synchronisation, indivisible, acquire

# int pthread_mutex_lock(pthread_mutex_t *mutex)
# Takes the mutex, sleeping for as long as another thread holds it. Returns 0.
        .globl  pthread_mutex_lock
pthread_mutex_lock:
        .verb   lock
        movl    $FREE, %eax
        movl    $HELD, %ecx
        lock cmpxchgl %ecx, MUTEX_STATE(%rdi)
        jne     .Lcontend
.Lacquired:
        movl    %fs:THREAD_ID, %eax
        movl    %eax, MUTEX_OWNER(%rdi)
        xorl    %eax, %eax
        ret

        # One swap both leaves the mark and tries again. If it wins, the state stays CONTENDED:
        # other threads may still be asleep, and it now falls to our unlock to wake the next.
.Lcontend:
        movl    $CONTENDED, %eax
        xchgl   %eax, MUTEX_STATE(%rdi)
        cmpl    $FREE, %eax
        je      .Lacquired
        movl    $CONTENDED, %esi                # an unlock since the swap cancels the sleep
        leaq    MUTEX_OWNER(%rdi), %rdx
        movl    $SYS_futex_wait_for, %eax
        syscall
        jmp     .Lcontend

        .role   synchronisation, observes

# int pthread_mutex_trylock(pthread_mutex_t *mutex)
# Takes the mutex and returns 0 if it is free. Otherwise returns EBUSY at once.
        .globl  pthread_mutex_trylock
pthread_mutex_trylock:
        .verb   try_lock
        movl    $FREE, %eax
        movl    $HELD, %ecx
        lock cmpxchgl %ecx, MUTEX_STATE(%rdi)
        je      .Lacquired
.Lbusy:
        movl    $EBUSY, %eax
        ret

        .role   synchronisation, indivisible, release

# int pthread_mutex_unlock(pthread_mutex_t *mutex)
# Frees the mutex, which the caller must hold. Returns 0.
        .globl  pthread_mutex_unlock
pthread_mutex_unlock:
        .verb   unlock
        movl    $0, MUTEX_OWNER(%rdi)           # first, or it could erase the next owner
        movl    $FREE, %eax
        xchgl   %eax, MUTEX_STATE(%rdi)         # a load and then a store could miss a new mark
        cmpl    $CONTENDED, %eax
        jne     .Lunlocked
        movl    $FUTEX_WAKE, %esi
        movl    $1, %edx
        movl    $SYS_futex, %eax
        syscall
.Lunlocked:
        xorl    %eax, %eax
        ret

        .role   synchronisation, observes

# int pthread_mutex_destroy(pthread_mutex_t *mutex)
# Returns 0, or EBUSY if the mutex is held. There is nothing to free.
        .globl  pthread_mutex_destroy
pthread_mutex_destroy:
        .verb   destroy
        cmpl    $FREE, MUTEX_STATE(%rdi)
        jne     .Lbusy
        xorl    %eax, %eax
        ret
