# setjmp and longjmp for 32-bit callers. A jmp_buf has 4 bytes for each of these.

        .code32

        .equ    SAVED_EBX, 0
        .equ    SAVED_ESI, 4
        .equ    SAVED_EDI, 8
        .equ    SAVED_EBP, 12
        .equ    SAVED_ESP, 16
        .equ    SAVED_RETURN, 20

        .text
        .role   landing

        .globl  __i386_setjmp
        .globl  __i386__setjmp
__i386_setjmp:
__i386__setjmp:
        movl    4(%esp), %edx
        movl    %ebx, SAVED_EBX(%edx)
        movl    %esi, SAVED_ESI(%edx)
        movl    %edi, SAVED_EDI(%edx)
        movl    %ebp, SAVED_EBP(%edx)
        leal    4(%esp), %eax           # as it is after the return
        movl    %eax, SAVED_ESP(%edx)
        movl    (%esp), %eax
        movl    %eax, SAVED_RETURN(%edx)
        xorl    %eax, %eax
        ret

        .role   unwinds

        .globl  __i386_longjmp
        .globl  __i386__longjmp
__i386_longjmp:
__i386__longjmp:
        movl    4(%esp), %edx
        movl    8(%esp), %eax
        testl   %eax, %eax
        jnz     .Lrestore
        incl    %eax
.Lrestore:
        movl    SAVED_EBX(%edx), %ebx
        movl    SAVED_ESI(%edx), %esi
        movl    SAVED_EDI(%edx), %edi
        movl    SAVED_EBP(%edx), %ebp
        movl    SAVED_RETURN(%edx), %ecx
        movl    SAVED_ESP(%edx), %esp
        pushl   %ecx
        ret
