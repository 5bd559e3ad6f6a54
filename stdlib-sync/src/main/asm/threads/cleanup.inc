# The layout of a clean-up handler, which lies in the frame of the routine that pushed it.

        .equ    HANDLER_ROUTINE, 0
        .equ    HANDLER_ARGUMENT, 8
        .equ    HANDLER_OLDER, 24
        .equ    HANDLER_SIZE, 32

# The bits of __lockstep_uncancellable, which each thread has: why it does not act on a cancellation.
        .equ    DISABLED, 1
        .equ    ENDING, 2
