# How a routine of math.h reports an error.

        .include "../libc/errno.inc"

        .equ    INVALID, 0x10                   # the exceptions, as the math instructions give them
        .equ    OUT_OF_RANGE, 0x0e              # division by zero, overflow and underflow

        .text
        .role   ordinary

# The end of such a routine. Sets errno as the exceptions in %eax say, and returns.
        .globl  __lockstep_math_result
__lockstep_math_result:
        testl   $INVALID | OUT_OF_RANGE, %eax
        jnz     .Lfailed
        ret
.Lfailed:
        movl    $ERANGE, %fs:THREAD_ERRNO
        testl   $INVALID, %eax
        jz      .Ldone
        movl    $EDOM, %fs:THREAD_ERRNO
.Ldone:
        ret
