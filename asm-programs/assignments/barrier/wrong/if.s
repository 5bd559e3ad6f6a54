# It waits with "if" where it needs "while", so a thread that wakes for no reason leaves early.
# Fails "One round: contract".

        .equ    NEW_ROUND, 40
        .equ    THREADS, 88
        .equ    ARRIVED, 92
        .equ    ROUND, 96

        .text
        .globl  my_init
my_init:
        movl    %esi, THREADS(%rdi)
        ret

        .globl  my_wait
my_wait:
        pushq   %rbx
        pushq   %r12
        movq    %rdi, %rbx
        call    pthread_mutex_lock
        movl    ROUND(%rbx), %r12d
        incl    ARRIVED(%rbx)
        movl    ARRIVED(%rbx), %eax
        cmpl    THREADS(%rbx), %eax
        jne     1f
        movl    $0, ARRIVED(%rbx)
        incl    ROUND(%rbx)
        leaq    NEW_ROUND(%rbx), %rdi
        call    pthread_cond_broadcast
1:      cmpl    ROUND(%rbx), %r12d
        jne     2f
        leaq    NEW_ROUND(%rbx), %rdi
        movq    %rbx, %rsi
        call    pthread_cond_wait
2:      movq    %rbx, %rdi
        popq    %r12
        popq    %rbx
        jmp     pthread_mutex_unlock
