# Compare and swap: if the lock is FREE, make it HELD, in one step.
#
# As a lock it is no better than test and set: even a comparison that fails takes the cache line
# for writing. Waiting is not bounded.
#
# The lock is one 32-bit word. All zero is free.

        .equ    FREE, 0
        .equ    HELD, 1

        .text
        .role   synchronisation

# void cas_acquire(void *lock, long id)
        .globl  cas_acquire
cas_acquire:
        .verb   acquire
        movl    $HELD, %ecx
.Lretry:
        movl    $FREE, %eax                     # a failure leaves what it found here
        lock cmpxchgl %ecx, (%rdi)
        jne     .Lretry
        ret

# void cas_release(void *lock, long id)
        .globl  cas_release
cas_release:
        .verb   release
        movl    $FREE, (%rdi)                   # tso keeps this after the critical section
        ret
