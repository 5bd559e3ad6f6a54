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

        .include "futex.inc"

        .equ    COND_SEQUENCE, 0                # 32 bits: the futex; signals so far, wrapping round

        .text
        .role   synchronisation

# int pthread_cond_init(pthread_cond_t *cond, const pthread_condattr_t *ignored)
# Returns 0.
        .globl  pthread_cond_init
pthread_cond_init:
        .verb   init
        movl    $0, COND_SEQUENCE(%rdi)
        xorl    %eax, %eax
        ret

# int pthread_cond_wait(pthread_cond_t *cond, pthread_mutex_t *mutex)
# Unlocks the mutex, which the caller must hold, waits for a signal, and locks it again. Returns 0.
        .globl  pthread_cond_wait
pthread_cond_wait:
        .verb   wait
        pushq   %rbx
        pushq   %r12
        pushq   %r13
        movq    %rdi, %rbx                      # cond
        movq    %rsi, %r12                      # mutex
        movl    COND_SEQUENCE(%rbx), %r13d      # before the unlock, so no later signal is missed

        movq    %r12, %rdi
        call    pthread_mutex_unlock

        leaq    COND_SEQUENCE(%rbx), %rdi
        movl    %r13d, %esi
        call    futex_wait

        movq    %r12, %rdi
        call    pthread_mutex_lock

        popq    %r13
        popq    %r12
        popq    %rbx
        ret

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
        lock incl COND_SEQUENCE(%rdi)           # locked, as the caller need not hold the mutex
        movl    $FUTEX_WAKE, %esi
        movl    $SYS_futex, %eax
        syscall
        xorl    %eax, %eax
        ret

# int pthread_cond_destroy(pthread_cond_t *cond)
# Returns 0. Reuse the memory only after every waiter has returned from its wait.
        .globl  pthread_cond_destroy
pthread_cond_destroy:
        .verb   destroy
        xorl    %eax, %eax
        ret
