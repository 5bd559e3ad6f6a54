# Spin briefly, and then sleep.
#
# A short wait is cheaper to spin through than a sleep and a wake-up. Spinning for about as long as
# those would cost is never more than twice as dear as the better choice would have been.
#
# It is the futex lock with a phase in front: one 32-bit word, and all zero is free.

        .equ    FREE, 0
        .equ    LOOKS, 4
        .equ    CYCLES_BETWEEN, 250             # so that all the looks take as long as a switch

        .text
        .role   synchronisation

# void twophase_acquire(void *lock, long id)
        .globl  twophase_acquire
twophase_acquire:
        .verb   acquire
        movl    $LOOKS, %edx
.Llook:
        cmpl    $FREE, (%rdi)
        je      futex_acquire
        movl    $CYCLES_BETWEEN, %ecx
.Ldelay:
        loop    .Ldelay
        decl    %edx
        jnz     .Llook
        jmp     futex_acquire

# void twophase_release(void *lock, long id)
        .globl  twophase_release
twophase_release:
        .verb   release
        jmp     futex_release
