# ../compiler/cleanup.s for RISC-V callers, whose jmp_buf is larger, and is for their own longjmp.

        .arch   rv64

        .equ    HANDLER, 216

        .text

        .globl  __riscv___pthread_register_cancel
__riscv___pthread_register_cancel:
        mv      a2, a0
        la      a1, jump_back
        addi    a0, a0, HANDLER
        tail    _pthread_cleanup_push

        .globl  __riscv___pthread_unregister_cancel
__riscv___pthread_unregister_cancel:
        addi    a0, a0, HANDLER
        li      a1, 0
        tail    _pthread_cleanup_pop

jump_back:
        li      a1, 1
        tail    longjmp
