# Masking interrupts, and handling them.

        .equ    TIMER_VECTOR, 32

# Turns interrupts off, and leaves their old state on the stack. Pairs of these two macros nest:
# only the outermost turns interrupts on again.
        .macro  mask_interrupts
        pushfq
        cli
        .endm

        .macro  restore_interrupts
        popfq
        .endm

# The whole of a handler that calls an ordinary routine. The interrupted code expects to lose no
# register, so this saves those that a routine may change. Interrupts are off until the iretq.
        .macro  handle_with routine
        .irp    register, rax, rcx, rdx, rsi, rdi, r8, r9, r10, r11
        pushq   %\register
        .endr
        call    \routine
        .irp    register, r11, r10, r9, r8, rdi, rsi, rdx, rcx, rax
        popq    %\register
        .endr
        iretq
        .endm
