# Waiters watch for the count to return to 0, and a quick thread can raise it again before they look.
# Fails "Round after round: deadlock".

        .equ    THREADS, 0
        .equ    ARRIVED, 4

        .text
        .globl  my_init
my_init:
        movl    %esi, THREADS(%rdi)
        ret

        .globl  my_wait
my_wait:
        movl    $1, %eax
        lock xaddl %eax, ARRIVED(%rdi)
        incl    %eax
        cmpl    THREADS(%rdi), %eax
        jne     1f
        movl    $0, ARRIVED(%rdi)
        ret
1:      cmpl    $0, ARRIVED(%rdi)
        jne     1b
        ret
