# Variadic routines. Each gathers its arguments in a va_list and calls its "v" form with it.
#
# The first six arguments arrive in registers and the rest on the stack, so a va_list points at two
# areas: a copy of the registers, and the caller's stack. This frame holds the list and the copy.

        .equ    VA_GP_OFFSET, 0                 # 32 bits: where in the copy the next argument is
        .equ    VA_FP_OFFSET, 4                 # 32 bits: the same, for floating point
        .equ    VA_STACK_AREA, 8                # address of the next argument on the stack
        .equ    VA_REGISTER_AREA, 16            # address of the copy
        .equ    VA_REGISTERS, 24                # the copy itself: six registers
        .equ    VA_FRAME_SIZE, 72               # with the return address, a multiple of 16

# No floating-point register is copied. This offset, which no compiler writes, tells the kernel to take
# a double from where the caller put it: %xmm0 to %xmm7, or for RISC-V code among the integers. The
# return address, just above the copy, tells it which. So nothing on the way may change those registers.
        .equ    VA_FP_NOT_SAVED, 1

# The whole body of a routine that takes `named` arguments and then "...". Returns the result of
# target(the named arguments, va_list). `list` is the register of the argument after the named ones.
        .macro  forward_variadic named, list, target
        subq    $VA_FRAME_SIZE, %rsp
        movq    %rdi, VA_REGISTERS(%rsp)
        movq    %rsi, VA_REGISTERS+8(%rsp)
        movq    %rdx, VA_REGISTERS+16(%rsp)
        movq    %rcx, VA_REGISTERS+24(%rsp)
        movq    %r8, VA_REGISTERS+32(%rsp)
        movq    %r9, VA_REGISTERS+40(%rsp)
        movl    $8*\named, VA_GP_OFFSET(%rsp)
        movl    $VA_FP_NOT_SAVED, VA_FP_OFFSET(%rsp)
        leaq    VA_FRAME_SIZE+8(%rsp), %rax     # just above the return address
        movq    %rax, VA_STACK_AREA(%rsp)
        leaq    VA_REGISTERS(%rsp), %rax
        movq    %rax, VA_REGISTER_AREA(%rsp)
        movq    %rsp, \list
        call    \target
        addq    $VA_FRAME_SIZE, %rsp
        ret
        .endm
