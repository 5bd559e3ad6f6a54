# It adds a unit, but wakes nobody.
# Fails "Works as a lock: deadlock".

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
        jmp     1b                              # another thread may have taken the unit first
2:      decl    VALUE(%rbx)
        movq    %rbx, %rdi
        popq    %rbx
        jmp     pthread_mutex_unlock

semaphore_up:
        pushq   %rbx
        movq    %rdi, %rbx
        call    pthread_mutex_lock
        incl    VALUE(%rbx)
        movq    %rbx, %rdi
        popq    %rbx
        jmp     pthread_mutex_unlock
