# POSIX condition variables: a count of signals, and a futex to sleep on it.
#
# A wait must unlock the mutex and go to sleep as if in one step, or a signal in between is lost.
# So the waiter reads the count while it still holds the mutex, and sleeps only if the count is
# unchanged. A signal in the gap changes the count, and the waiter does not sleep at all.
#
# These are Mesa semantics. Another thread may take the mutex before the woken one does, and one
# signal may release several waiters: one that is asleep, and all that are in the gap. So always
#
#       while (!condition)
#               pthread_cond_wait(&cond, &mutex);
#
# A pthread_cond_t has 48 bytes; all zero is ready for use.

        .include "cond.inc"
        .include "futex.inc"
        .include "../libc/errno.inc"

        .text
        .role   synchronisation

# int pthread_cond_init(pthread_cond_t *cond, const pthread_condattr_t *attributes)
# Returns 0. No attribute makes a difference: there is one process, and its clocks are all alike.
        .globl  pthread_cond_init
pthread_cond_init:
        .verb   init
        movq    $0, COND_SEQUENCE(%rdi)         # both words
        xorl    %eax, %eax
        ret

# int pthread_cond_destroy(pthread_cond_t *cond)
# Waits for the threads that have been woken but are still leaving, and returns 0. So it is safe
# right after a broadcast.
        .globl  pthread_cond_destroy
pthread_cond_destroy:
        .verb   destroy
        cmpl    $0, COND_WAITERS(%rdi)
        je      .Lunused
        movl    $SYS_sched_yield, %eax
        syscall
        jmp     pthread_cond_destroy
.Lunused:
        xorl    %eax, %eax
        ret

        .role   synchronisation, indivisible, spurious

# int pthread_cond_wait(pthread_cond_t *cond, pthread_mutex_t *mutex)
# Unlocks the mutex, which the caller must hold, waits for a signal, and locks it again. Returns 0,
# or EPERM if the mutex refuses the unlock.
        .globl  pthread_cond_wait
pthread_cond_wait:
        .verb   wait
        lock incl COND_WAITERS(%rdi)
        movl    COND_SEQUENCE(%rdi), %eax       # before the unlock, so no later signal is missed
        pushq   %rsi
        pushq   %rdi
        pushq   %rax
        movq    %rsi, %rdi
        call    pthread_mutex_unlock

        popq    %rdx                            # sleep only if the count is still this
        popq    %rdi
        cmpl    $EPERM, %eax
        je      .Lrefused
        movl    $FUTEX_WAIT, %esi
        xorl    %r10d, %r10d                    # no timeout
        movl    $SYS_futex, %eax
        syscall

        lock decl COND_WAITERS(%rdi)            # first: a destroyer may be holding the mutex
        popq    %rdi
        jmp     pthread_mutex_lock
.Lrefused:
        lock decl COND_WAITERS(%rdi)
        popq    %rdi
        ret

        .role   synchronisation, indivisible

# int pthread_cond_signal(pthread_cond_t *cond)
# Wakes at least one waiter. If there is none, the signal is forgotten. Returns 0.
        .globl  pthread_cond_signal
pthread_cond_signal:
        .verb   signal
        movl    $1, %edx
        jmp     .Lwake

# int pthread_cond_broadcast(pthread_cond_t *cond)
# Wakes every waiter. Returns 0.
        .globl  pthread_cond_broadcast
pthread_cond_broadcast:
        .verb   broadcast
        movl    $WAKE_ALL, %edx
.Lwake:
        .role   synchronisation, indivisible, counter
        lock incl COND_SEQUENCE(%rdi)           # locked, as the caller need not hold the mutex
        .role   synchronisation, indivisible
        movl    $FUTEX_WAKE, %esi
        movl    $SYS_futex, %eax
        syscall
        xorl    %eax, %eax
        ret
