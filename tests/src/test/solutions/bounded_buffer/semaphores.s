# Dijkstra's three semaphores, and a ring of 16 slots from malloc whatever the capacity.

        .equ    GUARD, 0
        .equ    ROOM, 32
        .equ    ITEMS, 64
        .equ    PUTS, 96
        .equ    GETS, 100
        .equ    RING, 104

        .macro  on semaphore, routine
        leaq    \semaphore(%rbx), %rdi
        call    \routine
        .endm

        .macro  set_up semaphore, value
        xorl    %esi, %esi
        movl    \value, %edx
        on      \semaphore, sem_init
        .endm

        .text
        .globl  buffer_init, buffer_put, buffer_get
buffer_init:
        pushq   %rbx
        movq    %rdi, %rbx
        movl    %esi, %eax
        set_up  ROOM, %eax
        set_up  GUARD, $1
        set_up  ITEMS, $0
        movl    $16 * 8, %edi
        call    malloc
        movq    %rax, RING(%rbx)
        popq    %rbx
        ret

buffer_put:
        pushq   %rbx
        pushq   %rsi
        movq    %rdi, %rbx
        on      ROOM, sem_wait
        on      GUARD, sem_wait
        movl    PUTS(%rbx), %eax
        incl    PUTS(%rbx)
        andl    $15, %eax
        movq    RING(%rbx), %rcx
        popq    %rdx
        movq    %rdx, (%rcx,%rax,8)
        on      GUARD, sem_post
        on      ITEMS, sem_post
        popq    %rbx
        ret

buffer_get:
        pushq   %rbx
        movq    %rdi, %rbx
        on      ITEMS, sem_wait
        on      GUARD, sem_wait
        movl    GETS(%rbx), %eax
        incl    GETS(%rbx)
        andl    $15, %eax
        movq    RING(%rbx), %rcx
        pushq   (%rcx,%rax,8)
        on      GUARD, sem_post
        on      ROOM, sem_post
        popq    %rax
        popq    %rbx
        ret
