# System calls for 32-bit callers, whose numbers and structures are not those of 64-bit code.
#
# The kernel takes the call's number in %eax and its arguments in %ebx %ecx %edx %esi %edi %ebp.

        .code32
        .include "../libc/errno.inc"

        .text
        .role   ordinary

# A routine that is one system call, of up to two arguments.
        .macro  wrap routine, number, arguments
        .globl  __i386_\routine
__i386_\routine:
        pushl   %ebx
        movl    8(%esp), %ebx
        .if     \arguments > 1
        movl    12(%esp), %ecx
        .endif
        movl    $\number, %eax
        int     $0x80
        popl    %ebx
        jmp     .Lresult
        .endm

        wrap    time, 13, 1
        wrap    gettimeofday, 78, 2
        wrap    nanosleep, 162, 2
        wrap    clock_gettime, 265, 2

# Returns the kernel's result, unless it is an error: then sets errno and returns -1.
.Lresult:
        cmpl    $-MAX_ERRNO, %eax
        jb      .Lreturn
        negl    %eax
        movl    %eax, %gs:THREAD_ERRNO
        movl    $-1, %eax
.Lreturn:
        ret

        .role                                   # none: this can make any system call

# long syscall(long number, ...)
        .globl  __i386_syscall
__i386_syscall:
        .irp    register, %ebp, %edi, %esi, %ebx
        pushl   \register
        .endr
        .set    slot, 20
        .irp    register, %eax, %ebx, %ecx, %edx, %esi, %edi, %ebp
        movl    slot(%esp), \register
        .set    slot, slot + 4
        .endr
        int     $0x80
        .irp    register, %ebx, %esi, %edi, %ebp
        popl    \register
        .endr
        jmp     .Lresult
