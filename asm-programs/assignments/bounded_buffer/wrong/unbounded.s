# It never waits for room, and uses as many slots as it takes.
# Fails "One producer, one consumer: assertion".

        .equ    NOT_EMPTY, 88
        .equ    CAPACITY, 136
        .equ    COUNT, 140
        .equ    HEAD, 144
        .equ    TAIL, 148
        .equ    SLOTS, 152

        .text
        .globl  buffer_init
buffer_init:
        movl    %esi, CAPACITY(%rdi)
        ret

        .globl  buffer_put
buffer_put:
        pushq   %rbx
        pushq   %r12
        movq    %rdi, %rbx
        movq    %rsi, %r12
        call    pthread_mutex_lock
        movl    TAIL(%rbx), %eax
        movq    %r12, SLOTS(%rbx,%rax,8)
        incl    TAIL(%rbx)
        incl    COUNT(%rbx)
        leaq    NOT_EMPTY(%rbx), %rdi
        call    pthread_cond_signal
        movq    %rbx, %rdi
        popq    %r12
        popq    %rbx
        jmp     pthread_mutex_unlock

        .globl  buffer_get
buffer_get:
        pushq   %rbx
        pushq   %r12
        movq    %rdi, %rbx
        call    pthread_mutex_lock
1:      cmpl    $0, COUNT(%rbx)
        jg      2f
        leaq    NOT_EMPTY(%rbx), %rdi
        movq    %rbx, %rsi
        call    pthread_cond_wait
        jmp     1b
2:      movl    HEAD(%rbx), %eax
        movq    SLOTS(%rbx,%rax,8), %r12
        incl    HEAD(%rbx)
        decl    COUNT(%rbx)
        movq    %rbx, %rdi
        call    pthread_mutex_unlock
        movq    %r12, %rax
        popq    %r12
        popq    %rbx
        ret
