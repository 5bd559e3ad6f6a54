# Without the lock prefix, another core can come between the compare and the swap.
# Fails "Two threads: mutual-exclusion".

        .equ    FREE, 0
        .equ    HELD, 1

        .text
        .globl  my_acquire
my_acquire:
        movl    $FREE, %eax
        movl    $HELD, %ecx
        cmpxchgl %ecx, (%rdi)
        jne     my_acquire
        ret

        .globl  my_release
my_release:
        movl    $FREE, (%rdi)
        ret
