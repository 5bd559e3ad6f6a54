# A spinning barrier whose sense is reversed in each round.

        .equ    THREADS, 0
        .equ    ARRIVED, 4
        .equ    SENSE, 8

        .text
        .globl  my_init, my_wait
my_init:
        movl    %esi, THREADS(%rdi)
        ret

my_wait:
        movl    SENSE(%rdi), %edx
        movl    $1, %eax
        lock xaddl %eax, ARRIVED(%rdi)
        incl    %eax
        cmpl    THREADS(%rdi), %eax
        jne     1f
        movl    $0, ARRIVED(%rdi)
        notl    SENSE(%rdi)
1:      cmpl    SENSE(%rdi), %edx
        je      1b
        ret
