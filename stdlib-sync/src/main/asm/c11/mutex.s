# C11's mutexes and condition variables. A mtx_t is a pthread_mutex_t, and a cnd_t a pthread_cond_t.

        .include "result.inc"
        .include "../threads/mutex.inc"

        .equ    MTX_RECURSIVE, 1

        .text

# int mtx_init(mtx_t *mutex, int type)
# Every type can be locked with a deadline.
        .globl  mtx_init
mtx_init:
        pushq   %rdi
        pushq   %rsi
        subq    $8, %rsp                        # align the stack for the call
        xorl    %esi, %esi                      # no attributes
        call    pthread_mutex_init
        addq    $8, %rsp
        popq    %rsi
        popq    %rdi
        testl   $MTX_RECURSIVE, %esi
        jz      __lockstep_c11_result
        movl    $RECURSIVE, MUTEX_TYPE(%rdi)
        jmp     __lockstep_c11_result

        translated mtx_lock, pthread_mutex_lock
        translated mtx_trylock, pthread_mutex_trylock
        translated mtx_timedlock, pthread_mutex_timedlock
        translated mtx_unlock, pthread_mutex_unlock
        renamed mtx_destroy, pthread_mutex_destroy

        translated cnd_init, pthread_cond_init
        translated cnd_wait, pthread_cond_wait
        translated cnd_timedwait, pthread_cond_timedwait
        translated cnd_signal, pthread_cond_signal
        translated cnd_broadcast, pthread_cond_broadcast
        renamed cnd_destroy, pthread_cond_destroy
