# A ticket lock: threads enter in the order in which they drew their numbers.

        .equ    NEXT, 0
        .equ    SERVING, 4

        .text
        .globl  my_acquire
my_acquire:
        movl    $1, %eax
        lock xaddl %eax, NEXT(%rdi)             # draw a number
1:      cmpl    %eax, SERVING(%rdi)
        jne     1b
        ret

        .globl  my_release
my_release:
        incl    SERVING(%rdi)                   # only the holder writes it, so this needs no lock
        ret
