# It waits with "if" where it needs "while": a woken thread does not look at the count again.
# Fails "One producer, one consumer: assertion".

        .equ    NOT_FULL, 40
        .equ    NOT_EMPTY, 88
        .equ    CAPACITY, 136
        .equ    COUNT, 140
        .equ    HEAD, 144
        .equ    TAIL, 148
        .equ    SLOTS, 152

# Moves HEAD or TAIL on by one slot, round the ring.
        .macro  advance index
        incl    \index(%rbx)
        movl    \index(%rbx), %eax
        cmpl    CAPACITY(%rbx), %eax
        jne     3f
        movl    $0, \index(%rbx)
3:
        .endm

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
        movl    COUNT(%rbx), %eax
        cmpl    CAPACITY(%rbx), %eax
        jl      2f
        leaq    NOT_FULL(%rbx), %rdi
        movq    %rbx, %rsi
        call    pthread_cond_wait
2:      movl    TAIL(%rbx), %eax
        movq    %r12, SLOTS(%rbx,%rax,8)
        advance TAIL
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
        cmpl    $0, COUNT(%rbx)
        jg      2f
        leaq    NOT_EMPTY(%rbx), %rdi
        movq    %rbx, %rsi
        call    pthread_cond_wait
2:      movl    HEAD(%rbx), %eax
        movq    SLOTS(%rbx,%rax,8), %r12
        advance HEAD
        decl    COUNT(%rbx)
        leaq    NOT_FULL(%rbx), %rdi
        call    pthread_cond_signal
        movq    %rbx, %rdi
        call    pthread_mutex_unlock
        movq    %r12, %rax
        popq    %r12
        popq    %rbx
        ret
