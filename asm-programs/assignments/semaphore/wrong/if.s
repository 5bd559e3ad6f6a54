# It waits with "if" where it needs "while": a woken thread does not look at the value again.
# Fails "Works as a lock: mutual-exclusion".

        .equ    CONDITION, 40
        .equ    VALUE, 88

        .text
        .globl  semaphore_init, semaphore_down, semaphore_up
semaphore_init:
        movl    %esi, VALUE(%rdi)
        ret

semaphore_down:
        pushq   %rbx
        movq    %rdi, %rbx
        call    pthread_mutex_lock
1:      cmpl    $0, VALUE(%rbx)
        jg      2f
        leaq    CONDITION(%rbx), %rdi
        movq    %rbx, %rsi
        call    pthread_cond_wait
2:      decl    VALUE(%rbx)
        movq    %rbx, %rdi
        popq    %rbx
        jmp     pthread_mutex_unlock

semaphore_up:
        pushq   %rbx
        movq    %rdi, %rbx
        call    pthread_mutex_lock
        incl    VALUE(%rbx)
        leaq    CONDITION(%rbx), %rdi
        call    pthread_cond_signal
        movq    %rbx, %rdi
        popq    %rbx
        jmp     pthread_mutex_unlock
