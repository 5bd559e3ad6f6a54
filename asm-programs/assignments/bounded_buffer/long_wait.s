# A consumer has a long wait at an empty buffer, and then a producer has one at a full buffer.

        .equ    MICROSECONDS, 500

        .bss
        .balign 64
buffer: .zero   1024
consumer:
        .zero   8

        .macro  delay
        movl    $MICROSECONDS, %edi
        call    usleep
        .endm

        .macro  apply routine, times
        .rept   \times
        movl    $buffer, %edi
        movl    $1, %esi
        call    \routine
        .endr
        .endm

        .text
        .globl  main
main:
        subq    $8, %rsp
        apply   buffer_init, 1
        movl    $consumer, %edi
        xorl    %esi, %esi
        movl    $consume, %edx
        call    pthread_create
        delay
        apply   buffer_put, 3
        movq    consumer, %rdi
        xorl    %esi, %esi
        call    pthread_join
        addq    $8, %rsp
        ret

consume:
        subq    $8, %rsp
        apply   buffer_get, 1
        delay
        apply   buffer_get, 2
        addq    $8, %rsp
        ret
