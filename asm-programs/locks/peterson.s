# Peterson's lock for two threads, from loads and stores alone.
#
# A thread raises its flag, and then looks at the other's. Under tso the raised flag can still be in
# the store buffer when the load goes ahead, so both threads see a lowered flag, and both enter.
#   $ lockstep run peterson.s --threads 2 --show count
#   ! count = 4000
#   $ lockstep check peterson.s --lock peterson
#   > violation (mutual-exclusion)
#   > store buffer
#   > a fence is missing
#   ? 1
# Without store buffers it holds:
#   $ lockstep check peterson.s --lock peterson --model sc
#   > verified
# And so it does with a fence:
#   $ lockstep check peterson.s --lock peterson -D FENCE=1
#   > verified

        .equ    ROUNDS, 2000
        .equ    FENCE, 0

        .data
flag:   .long   0, 0
turn:   .long   0
        .balign 64
count:  .long   0

        .text
peterson_acquire:                               # %rsi is this thread: 0 or 1
        movl    $1, %edx
        subl    %esi, %edx                      # %rdx is the other
        movl    $1, flag(,%rsi,4)
        movl    %edx, turn
        .if     FENCE
        mfence                                  # both stores before the loads below
        .endif
1:      cmpl    $0, flag(,%rdx,4)
        je      2f
        cmpl    %edx, turn
        je      1b
2:      ret

peterson_release:
        movl    $0, flag(,%rsi,4)
        ret

main:
        movl    %edi, %esi
        movl    $ROUNDS, %ecx
again:
        call    peterson_acquire
        movl    count, %eax
        addl    $1, %eax
        movl    %eax, count
        call    peterson_release
        decl    %ecx
        jnz     again
        xorl    %eax, %eax
        ret
