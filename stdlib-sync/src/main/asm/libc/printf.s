# Formatted output. The kernel does the formatting; these routines only say where the text goes.
#
# Each returns the length of the text. If it cannot be written, they set errno and return -1.

        .include "stream.inc"
        .include "varargs.inc"

        .text
        .role   ordinary, formats

# int printf(const char *format, ...)
        .globl  printf
printf:
        forward_variadic 1, %rsi, vprintf

# int fprintf(FILE *stream, const char *format, ...)
        .globl  fprintf
fprintf:
        forward_variadic 2, %rdx, vfprintf

# int dprintf(int descriptor, const char *format, ...)
        .globl  dprintf
dprintf:
        forward_variadic 2, %rdx, vdprintf

# int sprintf(char *buffer, const char *format, ...)
        .globl  sprintf
sprintf:
        forward_variadic 2, %rdx, vsprintf

# int snprintf(char *buffer, size_t capacity, const char *format, ...)
        .globl  snprintf
snprintf:
        forward_variadic 3, %rcx, vsnprintf

# int vprintf(const char *format, va_list arguments)
# Writes to stdout.
        .globl  vprintf
vprintf:
        movq    %rsi, %rdx
        movq    %rdi, %rsi
        movq    stdout(%rip), %rdi
        jmp     vfprintf

# int vfprintf(FILE *stream, const char *format, va_list arguments)
        .globl  vfprintf
vfprintf:
        movl    FILE_DESCRIPTOR(%rdi), %edi
        jmp     vdprintf

# int vdprintf(int descriptor, const char *format, va_list arguments)
# Writes the whole text in one piece.
        .globl  vdprintf
vdprintf:
        movslq  %edi, %rdi
        movl    $SYS_print, %eax
        syscall
        jmp     __lockstep_syscall_result

# int vsprintf(char *buffer, const char *format, va_list arguments)
# Trusts the buffer to be large enough.
        .globl  vsprintf
vsprintf:
        movq    %rdx, %rcx
        movq    %rsi, %rdx
        movq    $-1, %rsi                       # the largest capacity there is
        jmp     vsnprintf

# int vsnprintf(char *buffer, size_t capacity, const char *format, va_list arguments)
# Stores at most capacity bytes, the terminator included. Returns the length of the uncut text.
        .globl  vsnprintf
vsnprintf:
        movq    %rcx, %r10
        movl    $SYS_format, %eax
        syscall
        ret
