# RISC-V's va_list is just the address of the next argument. `wrap` makes a routine for RISC-V callers
# that puts it in an x86 va_list whose registers are all used up, and calls the usual routine. Its
# offset for floating point is 0, which tells the kernel that the doubles are among the integers.

        .include "../libc/varargs.inc"

        .equ    LIST_FRAME, 24                  # with the return address, a multiple of 16
        .equ    VA_GP_EXHAUSTED, 48

# `list` is the register of the routine's va_list argument.
        .macro  wrap routine, list
        .globl  __riscv_\routine
__riscv_\routine:
        subq    $LIST_FRAME, %rsp
        movq    $VA_GP_EXHAUSTED, VA_GP_OFFSET(%rsp)
        movq    \list, VA_STACK_AREA(%rsp)
        movq    %rsp, \list
        call    \routine
        addq    $LIST_FRAME, %rsp
        ret
        .endm
