# setjmp and longjmp for RISC-V callers, who have more registers to keep than x86 has.

        .arch   rv64

# Stores or loads all that a jmp_buf at a0 holds.
        .macro  each_saved access
        \access ra, 0(a0)
        \access s0, 8(a0)
        \access s1, 16(a0)
        \access s2, 24(a0)
        \access s3, 32(a0)
        \access s4, 40(a0)
        \access s5, 48(a0)
        \access s6, 56(a0)
        \access s7, 64(a0)
        \access s8, 72(a0)
        \access s9, 80(a0)
        \access s10, 88(a0)
        \access s11, 96(a0)
        \access sp, 104(a0)
        .irp    n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11
        f\access fs\n, 112 + 8 * \n(a0)
        .endr
        .endm

        .text
        .role   landing

        .globl  __riscv_setjmp
        .globl  __riscv__setjmp
        .globl  __riscv___sigsetjmp
__riscv_setjmp:
__riscv__setjmp:
__riscv___sigsetjmp:
        each_saved sd
        li      a0, 0
        ret

        .role   unwinds

        .globl  __riscv_longjmp
        .globl  __riscv__longjmp
        .globl  __riscv_siglongjmp
        .globl  __riscv___longjmp_chk
__riscv_longjmp:
__riscv__longjmp:
__riscv_siglongjmp:
__riscv___longjmp_chk:
        each_saved ld
        sext.w  a0, a1
        bnez    a0, .Ljump
        li      a0, 1
.Ljump:
        ret
