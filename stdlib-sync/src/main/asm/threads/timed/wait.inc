# What the waits that can give up have in common. Each is its primitive's usual loop, round
#
#       futex_wait_until(%rdi address, %esi expected, %rdx where the tid of the thread that should
#                        wake it is kept, %r10 deadline, %r8 alert)
#
# Any of the last three may be NULL. The sleep ends with -ETIMEDOUT at the deadline, which is a time
# and no duration. The alert is a second futex: if it is not 0, or is woken, the result is -ECANCELED.
# A sleep that gives up has taken no wake-up that was meant for the first futex, so none is lost.

        .include "../../libc/errno.inc"

        .equ    TIMESPEC_NANOSECONDS, 8
        .equ    NANOSECONDS_PER_SECOND, 1000000000

        .equ    CLOCK_MONOTONIC, 1              # CLOCK_REALTIME is 0; both tell the same time

# After such a sleep: jumps to the label if it was woken, or never began. Otherwise it has given up,
# and this leaves the reason in %eax.
        .macro  unless_given_up label
        negl    %eax
        jz      \label
        cmpl    $EAGAIN, %eax
        je      \label
        .endm

# Jumps to the label unless a register points at a valid timespec.
        .macro  require_time register, label
        cmpq    $NANOSECONDS_PER_SECOND, TIMESPEC_NANOSECONDS(\register)
        jae     \label
        .endm

# Jumps to the label unless a register holds a clock that can be waited on.
        .macro  require_clock register, label
        cmpl    $CLOCK_MONOTONIC, \register
        ja      \label
        .endm
