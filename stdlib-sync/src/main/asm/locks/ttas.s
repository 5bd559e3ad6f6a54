# Test, and test and set: read until the lock looks free, and only then swap.
#
# Waiters read their own cached copies, so a held lock causes no traffic. A release still sets off
# a rush, which one of them wins. Waiting is not bounded.
#
# The lock is one 32-bit word. All zero is free.

        .equ    FREE, 0
        .equ    HELD, 1

        .text
        .role   synchronisation

# void ttas_acquire(void *lock, long id)
        .globl  ttas_acquire
ttas_acquire:
        .verb   acquire
        cmpl    $FREE, (%rdi)
        jne     ttas_acquire
        movl    $HELD, %eax
        xchgl   %eax, (%rdi)
        cmpl    $FREE, %eax
        jne     ttas_acquire                    # another waiter was quicker
        ret

# void ttas_release(void *lock, long id)
        .globl  ttas_release
ttas_release:
        .verb   release
        movl    $FREE, (%rdi)                   # tso keeps this after the critical section
        ret
