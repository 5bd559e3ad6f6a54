# Threads use a semaphore of one unit as a lock, ROUNDS times each, and count their turns.

        .equ    ROUNDS, 2

        .data
s:      .zero   128
ready:  .long   0
turns:  .long   0

        .text
        .globl  main
main:
        pushq   %rbx
        testl   %edi, %edi                      # thread 0 sets the semaphore up
        jnz     1f
        movl    $s, %edi
        movl    $1, %esi
        call    semaphore_init
        movl    $1, ready
1:      cmpl    $0, ready
        je      1b

        movl    $ROUNDS, %ebx
2:      movl    $s, %edi
        call    semaphore_down
        critical_enter
        incl    turns
        critical_exit
        movl    $s, %edi
        call    semaphore_up
        decl    %ebx
        jnz     2b

        xorl    %eax, %eax
        popq    %rbx
        ret
