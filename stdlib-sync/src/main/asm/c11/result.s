# The end of C11's routines, reached by a jump with a POSIX error, or 0, in %eax.

        .include "result.inc"
        .include "../libc/errno.inc"

        .macro  turn error, result
        movl    $\result, %eax
        cmpl    $\error, %ecx
        je      .Lturned
        .endm

        .text

        .globl  __lockstep_c11_result
__lockstep_c11_result:
        movl    %eax, %ecx
        turn    0, THRD_SUCCESS
        turn    EBUSY, THRD_BUSY
        turn    ETIMEDOUT, THRD_TIMEDOUT
        turn    ENOMEM, THRD_NOMEM
        movl    $THRD_ERROR, %eax
.Lturned:
        ret
