# strerror for threads. That is safe here already, but programs are written for libraries where it
# is not. GNU and POSIX disagree about the result, so <string.h> chooses between two routines.

        .include "errno.inc"

        .text
        .role   ordinary

# char *strerror_r(int code, char *buffer, size_t capacity)
# GNU's. Returns the description, and has no need of the buffer.
        .globl  strerror_r
strerror_r:
        jmp     strerror

# int __xpg_strerror_r(int code, char *buffer, size_t capacity)
# POSIX's. Stores as much of the description as fits. Returns 0, or ERANGE if that is not all.
        .globl  __xpg_strerror_r
__xpg_strerror_r:
        pushq   %rbx
        pushq   %rsi
        pushq   %rdx
        call    strerror
        movq    %rax, %rcx
        leaq    text_format(%rip), %rdx
        movq    (%rsp), %rsi
        movq    8(%rsp), %rdi
        xorl    %eax, %eax
        call    snprintf
        popq    %rdx
        cmpq    %rdx, %rax
        movl    $0, %eax
        movl    $ERANGE, %ecx
        cmovael %ecx, %eax
        popq    %rsi
        popq    %rbx
        ret

        .section .rodata
text_format:
        .string "%s"
