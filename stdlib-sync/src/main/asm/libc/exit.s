# Ending the program, in order or in failure. Every thread ends with it; none of these return.

        .include "varargs.inc"

        .text
        .role   ordinary, exit

# void exit(int status)
# Ends the program with status. If it uses atexit, the machine first sends the thread to the handlers.
        .globl  exit
exit:
        movslq  %edi, %rdi
        movl    $SYS_exit_group, %eax
        syscall

        .role   ordinary, exit, abrupt

# void _exit(int status)
# void _Exit(int status)
# The same, with no handlers.
        .globl  _exit
        .globl  _Exit
_exit:
_Exit:
        movslq  %edi, %rdi
        movl    $SYS_exit_group, %eax
        syscall

        .role   ordinary, aborts

# void abort(void)
# Ends the program as a failed assertion does.
        .globl  abort
abort:
        leaq    abort_message(%rip), %rdi
        jmp     __lockstep_panic

# void __assert_fail(const char *expression, const char *file, unsigned line, const char *function)
# What assert calls when its expression is false.
        .globl  __assert_fail
__assert_fail:
        movq    %rdi, %r8                       # the other three are already where the format needs
        leaq    assertion_format(%rip), %rdi
        jmp     __lockstep_panic

# void __lockstep_panic(const char *format, ...)
# Ends the program as a failed assertion, with a message and a backtrace.
        .globl  __lockstep_panic
__lockstep_panic:
        forward_variadic 1, %rsi, vpanic

# static void vpanic(const char *format, va_list arguments)
vpanic:
        movl    $SYS_abort, %eax
        syscall

        .section .rodata
abort_message:
        .string "abort was called"
assertion_format:
        .string "%s:%u: %s: Assertion `%s' failed."
