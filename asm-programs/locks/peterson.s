# Peterson's lock for two threads, from loads and stores alone.
#
# A thread raises its flag, and then looks at the other's. Under tso the raised flag can still be in
# the store buffer when the load goes ahead, so both threads see a lowered flag, and both enter.
#   $ lockstep run peterson.s --threads 2 --show count
#   ! count = 4000
# Without store buffers it holds:
#   $ lockstep run peterson.s --threads 2 --show count --model sc
#   > count = 4000
# And so it does with a fence:
#   $ lockstep run peterson.s --threads 2 --show count -D FENCE=1
#   > count = 4000

        .equ    ROUNDS, 2000
        .equ    FENCE, 0

        .data
flag:   .long   0, 0
turn:   .long   0
        .balign 64
count:  .long   0

        .text
        .globl  main
main:                                           # %rdi is this thread: 0 or 1
        movl    $1, %esi
        subl    %edi, %esi                      # %rsi is the other
        movl    $ROUNDS, %ecx
again:
        movl    $1, flag(,%rdi,4)
        movl    %esi, turn
        .if     FENCE
        mfence                                  # both stores before the loads below
        .endif
wait:
        cmpl    $0, flag(,%rsi,4)
        je      enter
        cmpl    %esi, turn
        je      wait
enter:
        movl    count, %eax
        addl    $1, %eax
        movl    %eax, count

        movl    $0, flag(,%rdi,4)
        decl    %ecx
        jnz     again
        xorl    %eax, %eax
        ret
