# One thread fills a buffer of three slots, and then takes and adds items so that it goes round.

        .equ    CAPACITY, 3

        .bss
        .balign 64
buffer: .zero   1024

        .section .rodata
report: .asciz  "%ld\n"

        .macro  put items:vararg
        .irp    item, \items
        movl    $buffer, %edi
        movq    $\item, %rsi
        call    buffer_put
        .endr
        .endm

        .macro  get times
        .rept   \times
        movl    $buffer, %edi
        call    buffer_get
        movl    $report, %edi
        movq    %rax, %rsi
        xorl    %eax, %eax
        call    printf
        .endr
        .endm

        .text
        .globl  main
main:
        subq    $8, %rsp
        movl    $buffer, %edi
        movl    $CAPACITY, %esi
        call    buffer_init
        put     30, 10, 20
        get     2
        put     0, -1
        get     3
        xorl    %eax, %eax
        addq    $8, %rsp
        ret
