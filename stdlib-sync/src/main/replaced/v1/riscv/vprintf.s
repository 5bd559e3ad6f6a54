# The "v" forms of printf for RISC-V callers.
#
# RISC-V's va_list is just the address of the next argument. Each routine here wraps it in an x86
# va_list whose registers are all used up, and calls the usual routine.

        .include "../libc/varargs.inc"

        .equ    LIST_FRAME, 24                  # with the return address, a multiple of 16
        .equ    VA_GP_EXHAUSTED, 48

# `list` is the register of the routine's va_list argument.
        .macro  wrap routine, list
        .globl  __riscv_\routine
__riscv_\routine:
        subq    $LIST_FRAME, %rsp
        movl    $VA_GP_EXHAUSTED, VA_GP_OFFSET(%rsp)
        movq    \list, VA_STACK_AREA(%rsp)
        movq    %rsp, \list
        call    \routine
        addq    $LIST_FRAME, %rsp
        ret
        .endm

        .text
        wrap    vprintf, %rsi
        wrap    vfprintf, %rdx
        wrap    vdprintf, %rdx
        wrap    vsprintf, %rdx
        wrap    vsnprintf, %rcx
        wrap    __vprintf_chk, %rdx
        wrap    __vfprintf_chk, %rcx
        wrap    __vdprintf_chk, %rcx
        wrap    __vsprintf_chk, %r8
        wrap    __vsnprintf_chk, %r9
