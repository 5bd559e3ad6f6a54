# POSIX spinlocks: the ttas lock, under the names and with the results that C expects.

        .include "../libc/errno.inc"

        .text
        .role   synchronisation, indivisible, acquire, spins

# int pthread_spin_lock(pthread_spinlock_t *lock)
        .globl  pthread_spin_lock
pthread_spin_lock:
        .verb   lock
        subq    $8, %rsp                        # align the stack for the call
        call    ttas_acquire
        addq    $8, %rsp
        xorl    %eax, %eax
        ret

        .role   synchronisation, observes

# int pthread_spin_trylock(pthread_spinlock_t *lock)
# Returns 0, or EBUSY at once.
        .globl  pthread_spin_trylock
pthread_spin_trylock:
        .verb   try_lock
        movl    $1, %eax
        xchgl   %eax, (%rdi)
        imull   $EBUSY, %eax
        ret

        .role   synchronisation

# int pthread_spin_init(pthread_spinlock_t *lock, int ignored)
# int pthread_spin_destroy(pthread_spinlock_t *lock)
        .globl  pthread_spin_init
        .globl  pthread_spin_destroy
pthread_spin_init:
        .verb   init
        movl    $0, (%rdi)
pthread_spin_destroy:
        .verb   destroy
        xorl    %eax, %eax
        ret

        .role   synchronisation, indivisible, release, spins

# int pthread_spin_unlock(pthread_spinlock_t *lock)
        .globl  pthread_spin_unlock
pthread_spin_unlock:
        .verb   unlock
        movl    $0, (%rdi)
        xorl    %eax, %eax
        ret
