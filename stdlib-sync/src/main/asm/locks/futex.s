# A lock that sleeps on a futex, and makes no system call unless threads collide.
#
# A thread marks the lock CONTENDED before it sleeps, and only a release that finds the mark wakes
# anyone. A newcomer can take the lock ahead of the thread that was woken, so waiting is not bounded.
#
# The lock is one 32-bit word. All zero is free.

        .equ    FREE, 0
        .equ    HELD, 1
        .equ    CONTENDED, 2                    # held, and threads may be asleep

        .text
        .role   synchronisation, indivisible, acquire

# void futex_acquire(void *lock, long id)
        .globl  futex_acquire
futex_acquire:
        .verb   acquire
        movl    $FREE, %eax
        movl    $HELD, %ecx
        lock cmpxchgl %ecx, (%rdi)
        je      .Lacquired
.Lcontend:
        movl    $CONTENDED, %eax                # a winner leaves the mark too: others may sleep on
        xchgl   %eax, (%rdi)
        cmpl    $FREE, %eax
        je      .Lacquired
        pushq   %rdi
        movl    $CONTENDED, %esi                # a release since the swap cancels the sleep
        call    futex_wait
        popq    %rdi
        jmp     .Lcontend
.Lacquired:
        ret

        .role   synchronisation, indivisible, release

# void futex_release(void *lock, long id)
        .globl  futex_release
futex_release:
        .verb   release
        movl    $FREE, %eax
        xchgl   %eax, (%rdi)
        cmpl    $CONTENDED, %eax
        je      .Lwake_one
        ret
.Lwake_one:
        movl    $1, %esi
        jmp     futex_wake
