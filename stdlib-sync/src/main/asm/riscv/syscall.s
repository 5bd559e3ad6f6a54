# syscall() for RISC-V callers, whose system calls have numbers of their own.
#
# The linker gives a RISC-V file __riscv_NAME in place of NAME, wherever the library has both.

        .arch   rv64
        .text

# long syscall(long number, ...)
# Makes any system call, with up to six arguments. Returns its result, or -1 with errno set.
        .globl  __riscv_syscall
__riscv_syscall:
        mv      a7, a0
        mv      a0, a1
        mv      a1, a2
        mv      a2, a3
        mv      a3, a4
        mv      a4, a5
        mv      a5, a6
        ecall
        mv      t0, a0                          # x86 code knows t0 as %rax
        tail    __lockstep_syscall_result
