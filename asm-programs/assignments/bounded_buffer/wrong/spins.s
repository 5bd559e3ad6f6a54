# A waiter lets go of the mutex and watches the count in a loop, and never sleeps.
# Fails "Waiters sleep: spins".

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
1:      movl    COUNT(%rbx), %eax
        cmpl    CAPACITY(%rbx), %eax
        jl      2f
        movq    %rbx, %rdi
        call    pthread_mutex_unlock
        movl    CAPACITY(%rbx), %eax
4:      cmpl    %eax, COUNT(%rbx)
        je      4b
        movq    %rbx, %rdi
        call    pthread_mutex_lock
        jmp     1b
2:      movl    TAIL(%rbx), %eax
        movq    %r12, SLOTS(%rbx,%rax,8)
        advance TAIL
        incl    COUNT(%rbx)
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
        movq    %rbx, %rdi
        call    pthread_mutex_unlock
4:      cmpl    $0, COUNT(%rbx)
        je      4b
        movq    %rbx, %rdi
        call    pthread_mutex_lock
        jmp     1b
2:      movl    HEAD(%rbx), %eax
        movq    SLOTS(%rbx,%rax,8), %r12
        advance HEAD
        decl    COUNT(%rbx)
        movq    %rbx, %rdi
        call    pthread_mutex_unlock
        movq    %r12, %rax
        popq    %r12
        popq    %rbx
        ret
