# Complaints: one line to stderr, of the program's name, a message, and perhaps an error in words.
# A format of NULL leaves the message out.

        .include "varargs.inc"

        .text
        .role   ordinary, formats

# void warn(const char *format, ...)
# Ends the line with the description of errno.
        .globl  warn
warn:
        forward_variadic 1, %rsi, .Lwarn

# void warnx(const char *format, ...)
        .globl  warnx
warnx:
        forward_variadic 1, %rsi, .Lwarnx

# void vwarn(const char *format, va_list arguments)
        .globl  vwarn
vwarn:
.Lwarn:
        pushq   %rdi
        pushq   %rsi
        subq    $8, %rsp                # align the stack for the call
        movl    %fs:THREAD_ERRNO, %edi
        call    strerror
        addq    $8, %rsp
        movq    %rax, %rdx
        popq    %rsi
        popq    %rdi
        jmp     .Lcomplain

# void vwarnx(const char *format, va_list arguments)
        .globl  vwarnx
vwarnx:
.Lwarnx:
        xorl    %edx, %edx
.Lcomplain:
        movl    $SYS_complain, %eax
        syscall
        ret

        .role   ordinary, exit

# void err(int status, const char *format, ...)
# warn, and then exit.
        .globl  err
err:
        forward_variadic 2, %rdx, .Lerr

# void errx(int status, const char *format, ...)
# warnx, and then exit.
        .globl  errx
errx:
        forward_variadic 2, %rdx, .Lerrx

# void verr(int status, const char *format, va_list arguments)
        .globl  verr
verr:
.Lerr:
        pushq   %rdi
        movq    %rsi, %rdi
        movq    %rdx, %rsi
        call    .Lwarn
        popq    %rdi
        jmp     exit

# void verrx(int status, const char *format, va_list arguments)
        .globl  verrx
verrx:
.Lerrx:
        pushq   %rdi
        movq    %rsi, %rdi
        movq    %rdx, %rsi
        call    .Lwarnx
        popq    %rdi
        jmp     exit
