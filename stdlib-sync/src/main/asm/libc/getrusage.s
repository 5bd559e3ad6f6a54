# What a program has used.

        .include "errno.inc"

        .equ    RUSAGE_CHILDREN, -1
        .equ    RUSAGE_THREAD, 1

        .equ    USAGE_MICROSECONDS, 8   # of ru_utime, the first member
        .equ    USAGE_SIZE, 144

        .equ    CLOCK_PROCESS_CPUTIME_ID, 2 # the thread's clock is the next
        .equ    NANOSECONDS_PER_MICROSECOND, 1000

        .text
        .role   ordinary

# int getrusage(int who, struct rusage *usage)
# Stores the processor time of the program or the thread as ru_utime, and 0 as all else. Returns 0,
# or -1 with errno set.
        .globl  getrusage
getrusage:
        movq    $-EINVAL, %rax
        cmpl    $RUSAGE_CHILDREN, %edi
        jl      __lockstep_syscall_result
        cmpl    $RUSAGE_THREAD, %edi
        jg      __lockstep_syscall_result
        movq    $-EFAULT, %rax
        testq   %rsi, %rsi
        jz      __lockstep_syscall_result
        movl    $USAGE_SIZE, %eax
.Lclear:
        movq    $0, -8(%rsi,%rax)
        subl    $8, %eax
        jnz     .Lclear
        cmpl    $RUSAGE_CHILDREN, %edi
        je      .Ldone
        addl    $CLOCK_PROCESS_CPUTIME_ID, %edi
        movl    $SYS_clock_gettime, %eax
        syscall
        movq    USAGE_MICROSECONDS(%rsi), %rax
        xorl    %edx, %edx
        movl    $NANOSECONDS_PER_MICROSECOND, %ecx
        divq    %rcx
        movq    %rax, USAGE_MICROSECONDS(%rsi)
        xorl    %eax, %eax
.Ldone:
        ret
