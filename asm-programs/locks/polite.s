# Two polite threads: one that finds the other interested steps back, and tries again.
#
# Nobody is ever stuck, but both can step back, and forward, and back, for ever.
#   $ lockstep check polite.s --lock polite
#   > violation (livelock)
#   ? 1
# The repair lets thread 0 stand its ground:
#   $ lockstep check polite.s --lock polite -D RANKED=1
#   > verified

        .equ    RANKED, 0

        .data
wants:  .long   0, 0

        .text
polite_acquire:                                 # %rsi is this thread
        movl    $1, %edx
        subl    %esi, %edx                      # %rdx is the other
step_forward:
        movl    $1, wants(,%rsi,4)
        mfence                                  # the store above before the load below
look:
        cmpl    $0, wants(,%rdx,4)
        je      enter
        .if     RANKED
        testl   %esi, %esi
        jz      look
        .endif
        movl    $0, wants(,%rsi,4)
        .if     RANKED
1:      cmpl    $0, wants(,%rdx,4)
        jne     1b
        .endif
        jmp     step_forward
enter:
        ret

polite_release:
        movl    $0, wants(,%rsi,4)
        ret
