# Jumps out of calls. A jmp_buf holds what a routine must keep for its caller, and where to go on.
# A guest has no signals, so the forms that would save their mask are the same as the others.

        .equ    SAVED_RBX, 0
        .equ    SAVED_RBP, 8
        .equ    SAVED_R12, 16
        .equ    SAVED_R13, 24
        .equ    SAVED_R14, 32
        .equ    SAVED_R15, 40
        .equ    SAVED_RSP, 48
        .equ    SAVED_RETURN, 56

        .text
        .role   landing                 # not ordinary: a jump could pass over a test's checks

# int setjmp(jmp_buf place)
# int sigsetjmp(sigjmp_buf place, int saves_mask)
# Return 0, and return again with each longjmp to the place, for as long as the caller is running.
        .globl  setjmp
        .globl  _setjmp
        .globl  __sigsetjmp
setjmp:
_setjmp:
__sigsetjmp:
        movq    %rbx, SAVED_RBX(%rdi)
        movq    %rbp, SAVED_RBP(%rdi)
        movq    %r12, SAVED_R12(%rdi)
        movq    %r13, SAVED_R13(%rdi)
        movq    %r14, SAVED_R14(%rdi)
        movq    %r15, SAVED_R15(%rdi)
        leaq    8(%rsp), %rax           # as it is after the return
        movq    %rax, SAVED_RSP(%rdi)
        movq    (%rsp), %rax
        movq    %rax, SAVED_RETURN(%rdi)
        xorl    %eax, %eax
        ret

        .role   unwinds

# void longjmp(jmp_buf place, int value)
# void siglongjmp(sigjmp_buf place, int value)
# Make that call return the value, or 1 if that is 0.
        .globl  longjmp
        .globl  _longjmp
        .globl  siglongjmp
        .globl  __longjmp_chk
longjmp:
_longjmp:
siglongjmp:
__longjmp_chk:
        movslq  %esi, %rax
        testq   %rax, %rax
        jnz     .Lrestore
        movl    $1, %eax
.Lrestore:
        movq    SAVED_RBX(%rdi), %rbx
        movq    SAVED_RBP(%rdi), %rbp
        movq    SAVED_R12(%rdi), %r12
        movq    SAVED_R13(%rdi), %r13
        movq    SAVED_R14(%rdi), %r14
        movq    SAVED_R15(%rdi), %r15
        movq    SAVED_RETURN(%rdi), %rcx
        movq    SAVED_RSP(%rdi), %rsp
        pushq   %rcx
        ret
