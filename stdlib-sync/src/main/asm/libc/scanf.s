# Formatted input. The kernel does the scanning; these routines only say where the text comes from.
#
# Each returns the number of values stored, or EOF if the input ended before the first.

        .include "errno.inc"
        .include "stream.inc"
        .include "varargs.inc"

        .text
        .role   ordinary

# int scanf(const char *format, ...)
        .globl  scanf
scanf:
        forward_variadic 1, %rsi, vscanf

# int fscanf(FILE *stream, const char *format, ...)
        .globl  fscanf
fscanf:
        forward_variadic 2, %rdx, vfscanf

# int sscanf(const char *text, const char *format, ...)
        .globl  sscanf
sscanf:
        forward_variadic 2, %rdx, vsscanf

# static int vscanf(const char *format, va_list arguments)
vscanf:
        movq    %rsi, %rdx
        movq    %rdi, %rsi
        movq    stdin(%rip), %rdi
        jmp     vfscanf

# static int vfscanf(FILE *stream, const char *format, va_list arguments)
vfscanf:
        cmpl    $STDIN_FILENO, FILE_DESCRIPTOR(%rdi)
        jne     .Lnot_readable
        xorl    %edi, %edi
        jmp     vsscanf
.Lnot_readable:
        movl    $EBADF, %fs:THREAD_ERRNO
        movq    $EOF, %rax
        ret

# static int vsscanf(const char *text, const char *format, va_list arguments)
# Scans text, or standard input if text is NULL.
vsscanf:
        movl    $SYS_scan, %eax
        syscall
        ret
