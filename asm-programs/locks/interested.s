# Each of two threads says that it is interested, and waits until the other is not.
#
# They never both enter. But if both say so at once, both wait for ever.
#   $ lockstep check interested.s --lock interested
#   > violation (deadlock)
#   ? 1
# The repair is Peterson's lock: a turn breaks the tie.
#   $ lockstep check interested.s --lock interested -D TURN=1 --fair
#   > verified

        .equ    TURN, 0

        .data
wants:  .long   0, 0
turn:   .long   0

        .text
interested_acquire:                             # %rsi is this thread
        movl    $1, %edx
        subl    %esi, %edx                      # %rdx is the other
        movl    $1, wants(,%rsi,4)
        .if     TURN
        movl    %edx, turn
        .endif
        mfence                                  # the stores above before the loads below
1:      cmpl    $0, wants(,%rdx,4)
        .if     TURN
        je      2f
        cmpl    %esi, turn
        .endif
        jne     1b
2:      ret

interested_release:
        movl    $0, wants(,%rsi,4)
        ret
