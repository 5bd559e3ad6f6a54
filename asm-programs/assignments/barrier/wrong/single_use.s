# The count is never reset, so from the second round on nobody waits.
# Fails "Round after round: contract".

        .equ    THREADS, 0
        .equ    ARRIVED, 4

        .text
        .globl  my_init
my_init:
        movl    %esi, THREADS(%rdi)
        ret

        .globl  my_wait
my_wait:
        lock incl ARRIVED(%rdi)
        movl    THREADS(%rdi), %eax
1:      cmpl    %eax, ARRIVED(%rdi)
        jl      1b
        ret
