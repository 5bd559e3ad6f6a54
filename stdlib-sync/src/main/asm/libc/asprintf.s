# Formatted text on the heap.

        .include "varargs.inc"

        .equ    LIST_FRAME, 32          # a va_list, and 8 bytes that align the stack

        .text
        .role   ordinary

# int asprintf(char **text, const char *format, ...)
# Stores a block from malloc that holds the text. Returns its length, or -1 if memory has run out.
        .globl  asprintf
asprintf:
        forward_variadic 2, %rdx, .Lformat

# int __asprintf_chk(char **text, int flag, const char *format, ...)
        .globl  __asprintf_chk
__asprintf_chk:
        forward_variadic 3, %rcx, __vasprintf_chk

        .globl  __vasprintf_chk
__vasprintf_chk:
        movq    %rdx, %rsi
        movq    %rcx, %rdx

# int vasprintf(char **text, const char *format, va_list arguments)
        .globl  vasprintf
vasprintf:
.Lformat:
        pushq   %rdi
        pushq   %rsi
        pushq   %rdx
        subq    $LIST_FRAME, %rsp
        movq    (%rdx), %rax            # measuring uses up a list, so it gets a copy
        movq    %rax, (%rsp)
        movq    8(%rdx), %rax
        movq    %rax, 8(%rsp)
        movq    16(%rdx), %rax
        movq    %rax, 16(%rsp)
        movq    %rsi, %rdx
        movq    %rsp, %rcx
        xorl    %edi, %edi
        xorl    %esi, %esi
        call    vsnprintf
        leaq    1(%rax), %rdi
        call    malloc
        addq    $LIST_FRAME, %rsp
        popq    %rdx
        popq    %rsi
        popq    %rdi
        testq   %rax, %rax
        jz      .Lno_memory
        movq    %rax, (%rdi)
        movq    %rax, %rdi
        jmp     vsprintf
.Lno_memory:
        movq    $-1, %rax
        ret
