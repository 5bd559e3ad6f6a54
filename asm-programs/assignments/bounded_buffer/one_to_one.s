# A producer sends the numbers from 1 to ITEMS, and the main thread takes them.

        .equ    CAPACITY, 2
        .equ    ITEMS, 4

        .bss
        .balign 64
buffer: .zero   1024
producer:
        .zero   8
gets_begun:
        .zero   4

        .text
        .globl  main
main:
        pushq   %rbx
        movl    $buffer, %edi
        movl    $CAPACITY, %esi
        call    buffer_init
        movl    $producer, %edi
        xorl    %esi, %esi
        movl    $produce, %edx
        call    pthread_create

        movl    $1, %ebx
1:      lock incl gets_begun
        movl    $buffer, %edi
        call    buffer_get
        assert_eq %rbx, %rax                    # the items come out as they went in
        incl    %ebx
        cmpl    $ITEMS, %ebx
        jle     1b

        movq    producer, %rdi
        xorl    %esi, %esi
        call    pthread_join
        popq    %rbx
        ret

produce:
        pushq   %rbx
        movl    $1, %ebx
1:      movl    $buffer, %edi
        movq    %rbx, %rsi
        call    buffer_put
        movl    %ebx, %eax
        subl    gets_begun, %eax
        cmpl    $CAPACITY, %eax
        setle   %al
        assert  %al                             # the buffer holds no more than CAPACITY items
        incl    %ebx
        cmpl    $ITEMS, %ebx
        jle     1b
        popq    %rbx
        ret
