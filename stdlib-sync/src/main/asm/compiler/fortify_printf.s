# The checked printf family (-D_FORTIFY_SOURCE).
#
# `room` is the size of the buffer as the compiler knows it; to overrun it ends the program. `flag`
# asks glibc for checks of the format itself, and is ignored. Otherwise each routine is the one it
# is named after.

        .include "../libc/varargs.inc"

        .text
        .role   ordinary

# int __printf_chk(int flag, const char *format, ...)
        .globl  __printf_chk
__printf_chk:
        forward_variadic 2, %rdx, __vprintf_chk

# int __fprintf_chk(FILE *stream, int flag, const char *format, ...)
        .globl  __fprintf_chk
__fprintf_chk:
        forward_variadic 3, %rcx, __vfprintf_chk

# int __dprintf_chk(int descriptor, int flag, const char *format, ...)
        .globl  __dprintf_chk
__dprintf_chk:
        forward_variadic 3, %rcx, __vdprintf_chk

# int __sprintf_chk(char *buffer, int flag, size_t room, const char *format, ...)
        .globl  __sprintf_chk
__sprintf_chk:
        forward_variadic 4, %r8, __vsprintf_chk

# int __snprintf_chk(char *buffer, size_t capacity, int flag, size_t room, const char *format, ...)
        .globl  __snprintf_chk
__snprintf_chk:
        forward_variadic 5, %r9, __vsnprintf_chk

# int __vprintf_chk(int flag, const char *format, va_list arguments)
        .globl  __vprintf_chk
__vprintf_chk:
        movq    %rsi, %rdi
        movq    %rdx, %rsi
        jmp     vprintf

# int __vfprintf_chk(FILE *stream, int flag, const char *format, va_list arguments)
        .globl  __vfprintf_chk
__vfprintf_chk:
        movq    %rdx, %rsi
        movq    %rcx, %rdx
        jmp     vfprintf

# int __vdprintf_chk(int descriptor, int flag, const char *format, va_list arguments)
        .globl  __vdprintf_chk
__vdprintf_chk:
        movq    %rdx, %rsi
        movq    %rcx, %rdx
        jmp     vdprintf

# int __vsprintf_chk(char *buffer, int flag, size_t room, const char *format, va_list arguments)
        .globl  __vsprintf_chk
__vsprintf_chk:
        pushq   %rdx
        movq    %rdx, %rsi
        movq    %rcx, %rdx
        movq    %r8, %rcx
        call    vsnprintf
        popq    %rdx
        cmpq    %rdx, %rax
        jae     __lockstep_buffer_overflow      # the text was cut short
        ret

# int __vsnprintf_chk(char *buffer, size_t capacity, int flag, size_t room, const char *format,
#                     va_list arguments)
        .globl  __vsnprintf_chk
__vsnprintf_chk:
        cmpq    %rcx, %rsi
        ja      __lockstep_buffer_overflow
        movq    %r8, %rdx
        movq    %r9, %rcx
        jmp     vsnprintf
