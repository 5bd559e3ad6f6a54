# System calls, as C sees them.
#
# The kernel takes the call's number in %rax and its arguments in %rdi %rsi %rdx %r10 %r8 %r9. That
# is C's order but for %r10, which stands in for %rcx because the instruction destroys %rcx and
# %r11. The kernel reports an error as a small negative result; C wants -1, and the code in errno.

        .include "errno.inc"

        .text
        .role   ordinary

# ssize_t read(int descriptor, void *buffer, size_t count)
# Reads up to count bytes. Returns how many, 0 at the end of the input, or -1.
        .globl  read
read:
        movslq  %edi, %rdi
        movl    $SYS_read, %eax
        syscall
        jmp     __lockstep_syscall_result

# ssize_t write(int descriptor, const void *buffer, size_t count)
# Writes count bytes. Returns how many, or -1.
        .globl  write
write:
        movslq  %edi, %rdi
        movl    $SYS_write, %eax
        syscall
        jmp     __lockstep_syscall_result

        .role                                   # none: this can make any system call

# long syscall(long number, ...)
# Makes any system call, with up to six arguments. Returns its result, or -1.
        .globl  syscall
syscall:
        movq    %rdi, %rax
        movq    %rsi, %rdi
        movq    %rdx, %rsi
        movq    %rcx, %rdx
        movq    %r8, %r10
        movq    %r9, %r8
        movq    8(%rsp), %r9                    # C passes a seventh argument on the stack
        syscall
        jmp     __lockstep_syscall_result

# The end of every wrapper, reached by a jump with the kernel's result in %rax. Returns that
# result, unless it is an error: then sets errno and returns -1.
        .globl  __lockstep_syscall_result
__lockstep_syscall_result:
        cmpq    $-MAX_ERRNO, %rax
        jae     .Lfailed                        # as unsigned numbers, errors are the largest
        ret
.Lfailed:
        negl    %eax
        movl    %eax, %fs:THREAD_ERRNO
        movq    $-1, %rax
        ret
