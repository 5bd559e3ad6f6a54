# It notes that there are readers, but not how many, so the first to leave lets a writer in.
# Fails "Two threads: contract".

        .equ    EMPTY, 40
        .equ    READERS, 88
        .equ    WRITERS, 92

        .text
        .globl  my_init
my_init:
        ret

        .globl  my_read_acquire
my_read_acquire:
        pushq   %rbx
        movq    %rdi, %rbx
        call    pthread_mutex_lock
1:      cmpl    $0, WRITERS(%rbx)
        je      2f
        leaq    EMPTY(%rbx), %rdi
        movq    %rbx, %rsi
        call    pthread_cond_wait
        jmp     1b
2:      movl    $1, READERS(%rbx)
        movq    %rbx, %rdi
        popq    %rbx
        jmp     pthread_mutex_unlock

        .globl  my_read_release
my_read_release:
        pushq   %rbx
        movq    %rdi, %rbx
        call    pthread_mutex_lock
        movl    $0, READERS(%rbx)
        leaq    EMPTY(%rbx), %rdi
        call    pthread_cond_broadcast
        movq    %rbx, %rdi
        popq    %rbx
        jmp     pthread_mutex_unlock

        .globl  my_write_acquire
my_write_acquire:
        pushq   %rbx
        movq    %rdi, %rbx
        call    pthread_mutex_lock
1:      movl    READERS(%rbx), %eax
        orl     WRITERS(%rbx), %eax
        jz      2f
        leaq    EMPTY(%rbx), %rdi
        movq    %rbx, %rsi
        call    pthread_cond_wait
        jmp     1b
2:      incl    WRITERS(%rbx)
        movq    %rbx, %rdi
        popq    %rbx
        jmp     pthread_mutex_unlock

        .globl  my_write_release
my_write_release:
        pushq   %rbx
        movq    %rdi, %rbx
        call    pthread_mutex_lock
        decl    WRITERS(%rbx)
        leaq    EMPTY(%rbx), %rdi
        call    pthread_cond_broadcast
        movq    %rbx, %rdi
        popq    %rbx
        jmp     pthread_mutex_unlock
