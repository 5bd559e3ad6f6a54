# Two producers each send an item through a buffer of one slot, and two consumers each take one.

        .equ    THREADS, 4
        .equ    FIRST_ITEM, 100

        .bss
        .balign 64
buffer: .zero   1024
threads:
        .zero   8 * THREADS
items:  .zero   8 * 2                           # what each consumer took

        .text
        .globl  main
main:
        pushq   %rbx
        movl    $buffer, %edi
        movl    $1, %esi
        call    buffer_init

        xorl    %ebx, %ebx
1:      leaq    threads(,%rbx,8), %rdi
        xorl    %esi, %esi
        movl    $work, %edx
        movq    %rbx, %rcx
        call    pthread_create
        incl    %ebx
        cmpl    $THREADS, %ebx
        jne     1b

        xorl    %ebx, %ebx
1:      movq    threads(,%rbx,8), %rdi
        xorl    %esi, %esi
        call    pthread_join
        incl    %ebx
        cmpl    $THREADS, %ebx
        jne     1b

        movq    items, %rax
        movq    items+8, %rcx
        cmpq    %rcx, %rax
        jle     1f
        xchgq   %rax, %rcx
1:      assert_eq $FIRST_ITEM, %rax             # each item came out once
        assert_eq $FIRST_ITEM + 1, %rcx
        xorl    %eax, %eax
        popq    %rbx
        ret

# Threads 0 and 1 consume, and the others produce.
work:
        pushq   %rbx
        movq    %rdi, %rbx
        movl    $buffer, %edi
        cmpl    $2, %ebx
        jge     1f
        call    buffer_get
        movq    %rax, items(,%rbx,8)
        popq    %rbx
        ret
1:      leaq    FIRST_ITEM-2(%rbx), %rsi
        call    buffer_put
        popq    %rbx
        ret
