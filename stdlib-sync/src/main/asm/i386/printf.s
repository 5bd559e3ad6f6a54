# Formatted output and input for 32-bit callers.
#
# Each is given the address of its arguments. It fetches the named ones, wraps the rest in a va_list
# that tells the kernel how narrow they are, and goes on as the usual routine does.

        .include "../libc/varargs.inc"

        .equ    LIST_FRAME, 24                  # with the return address, a multiple of 16
        .equ    VA_GP_32_BITS, 49               # an offset that no compiler writes

# `registers` are for the named arguments, and then for the list.
        .macro  wrap routine, target, named, registers:vararg
        .globl  __i386_\routine
__i386_\routine:
        subq    $LIST_FRAME, %rsp
        movq    %rdi, %rax
        .set    index, 0
        .irp    register, \registers
        .if     index < \named
        movslq  4*index(%rax), \register
        .else
        movq    %rsp, \register
        .endif
        .set    index, index + 1
        .endr
        addq    $4*\named, %rax
        movl    $VA_GP_32_BITS, VA_GP_OFFSET(%rsp)
        movq    %rax, VA_STACK_AREA(%rsp)
        call    \target
        addq    $LIST_FRAME, %rsp
        ret
        .endm

        .text
        .role   ordinary

        wrap    printf, vprintf, 1, %rdi, %rsi
        wrap    fprintf, vfprintf, 2, %rdi, %rsi, %rdx
        wrap    dprintf, vdprintf, 2, %rdi, %rsi, %rdx
        wrap    sprintf, vsprintf, 2, %rdi, %rsi, %rdx
        wrap    snprintf, vsnprintf, 3, %rdi, %rsi, %rdx, %rcx
        wrap    scanf, .Lscan_input, 1, %rsi, %rdx
        wrap    __isoc99_scanf, .Lscan_input, 1, %rsi, %rdx
        wrap    sscanf, .Lscan, 2, %rdi, %rsi, %rdx
        wrap    __isoc99_sscanf, .Lscan, 2, %rdi, %rsi, %rdx

.Lscan_input:
        xorl    %edi, %edi                      # no text: the standard input
.Lscan:
        movl    $SYS_scan, %eax
        syscall
        ret
