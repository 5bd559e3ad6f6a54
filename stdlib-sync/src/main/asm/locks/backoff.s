# Test, and test and set, with exponential back-off: a thread that loses the rush stays away for a
# while, and for twice as long each time.
#
# That thins out the next rush. It also favours newcomers, so it is the least fair of the spinlocks.
#
# The lock is one 32-bit word. All zero is free.

        .equ    FREE, 0
        .equ    HELD, 1
        .equ    FIRST_DELAY, 64                 # in cycles
        .equ    LONGEST_DELAY, 512

        .text
        .role   synchronisation

# void backoff_acquire(void *lock, long id)
        .globl  backoff_acquire
backoff_acquire:
        .verb   acquire
        movl    $FIRST_DELAY, %edx
.Lwait:
        cmpl    $FREE, (%rdi)
        jne     .Lwait
        movl    $HELD, %eax
        xchgl   %eax, (%rdi)
        cmpl    $FREE, %eax
        jne     .Lback_off
        ret
.Lback_off:
        movl    %edx, %ecx
.Ldelay:
        loop    .Ldelay
        cmpl    $LONGEST_DELAY, %edx
        jae     .Lwait
        addl    %edx, %edx
        jmp     .Lwait

# void backoff_release(void *lock, long id)
        .globl  backoff_release
backoff_release:
        .verb   release
        movl    $FREE, (%rdi)                   # tso keeps this after the critical section
        ret
