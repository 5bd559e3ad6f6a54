# A cmpxchg that fails leaves HELD in %eax, so the next try succeeds although the lock is held.
# Fails "Two threads: mutual-exclusion".

        .equ    FREE, 0
        .equ    HELD, 1

        .text
        .globl  my_acquire
my_acquire:
        movl    $FREE, %eax
        movl    $HELD, %ecx
1:      lock cmpxchgl %ecx, (%rdi)
        jne     1b
        ret

        .globl  my_release
my_release:
        movl    $FREE, (%rdi)
        ret
