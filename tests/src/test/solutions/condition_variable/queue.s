# Waiters draw numbers under the mutex, and are let go in that order.

        .equ    DRAWN, 0
        .equ    SERVED, 4

        .text
        .globl  my_wait, my_signal, my_broadcast
my_wait:
        pushq   %rbx
        pushq   %r12
        pushq   %rsi
        movq    %rdi, %rbx
        movl    DRAWN(%rbx), %r12d
        incl    DRAWN(%rbx)
        movq    %rsi, %rdi
        call    pthread_mutex_unlock
1:      movl    SERVED(%rbx), %esi
        cmpl    %r12d, %esi
        jg      2f
        leaq    SERVED(%rbx), %rdi
        call    futex_wait
        jmp     1b
2:      popq    %rdi
        popq    %r12
        popq    %rbx
        jmp     pthread_mutex_lock

my_signal:
        movl    SERVED(%rdi), %eax
        cmpl    DRAWN(%rdi), %eax
        jne     1f
        ret
1:      incl    %eax
        jmp     2f

my_broadcast:
        movl    DRAWN(%rdi), %eax
2:      addq    $SERVED, %rdi
        movl    %eax, (%rdi)
        movl    $0x7fffffff, %esi
        jmp     futex_wake
