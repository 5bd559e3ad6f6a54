# Test and set: swap HELD into the lock until what comes out is FREE.
#
# It is the simplest correct lock. But every try is a write, so waiters keep taking the cache line
# from each other and from the holder, and the same thread can lose every time.
#
# The lock is one 32-bit word. All zero is free.

        .equ    FREE, 0
        .equ    HELD, 1

        .text
        .role   synchronisation

# void tas_acquire(void *lock, long id)
        .globl  tas_acquire
tas_acquire:
        .verb   acquire
        movl    $HELD, %eax
        xchgl   %eax, (%rdi)
        cmpl    $FREE, %eax
        jne     tas_acquire
        ret

# void tas_release(void *lock, long id)
        .globl  tas_release
tas_release:
        .verb   release
        movl    $FREE, (%rdi)                   # tso keeps this after the critical section
        ret
