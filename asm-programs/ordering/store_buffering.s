# Each thread raises its flag and then looks at the other's. Can both see nothing?
#
# Not if each access takes effect before the next begins:
#   $ lockstep check store_buffering.s --threads 2 --show seen --model sc
#   > There are 3 outcomes
# But under tso a store waits in its core's buffer while the load goes ahead:
#   $ lockstep check store_buffering.s --threads 2 --show seen
#   > There are 4 outcomes
# A fence makes the load wait:
#   $ lockstep check store_buffering.s --threads 2 --show seen -D FENCE=1 --fences
#   > There are 3 outcomes
#   > mfence  is needed

        .equ    FENCE, 0

        .data
flag:   .long   0, 0
seen:   .long   0, 0

        .text
main:                                           # %rdi is this thread: 0 or 1
        movl    $1, %edx
        subl    %edi, %edx                      # %rdx is the other
        movl    $1, flag(,%rdi,4)
        .if     FENCE
        mfence                                  # the store before the load
        .endif
        movl    flag(,%rdx,4), %eax
        movl    %eax, seen(,%rdi,4)
        xorl    %eax, %eax
        ret
