# A test for a semaphore that starts at 1: each thread goes down, and up again, ROUNDS times.
# Two threads inside at once show a unit too many, and a deadlock shows a lost one.

        .equ    ROUNDS, 1

        .text
        .globl  main
main:
        pushq   %rbx
        movl    $ROUNDS, %ebx
1:      call    down
        critical_enter
        critical_exit
        call    up
        decl    %ebx
        jnz     1b
        xorl    %eax, %eax
        popq    %rbx
        ret
