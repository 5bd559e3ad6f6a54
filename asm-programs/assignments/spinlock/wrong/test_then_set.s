# It tests and sets in two steps, so two threads can both see the lock free.
# Fails "Two threads: mutual-exclusion".

        .equ    FREE, 0
        .equ    HELD, 1

        .text
        .globl  my_acquire
my_acquire:
        cmpl    $FREE, (%rdi)
        jne     my_acquire
        movl    $HELD, (%rdi)
        ret

        .globl  my_release
my_release:
        movl    $FREE, (%rdi)
        ret
