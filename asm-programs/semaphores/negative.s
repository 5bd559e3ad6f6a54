# A semaphore whose value goes negative: down takes a unit first, and waits if there was none to
# take. A value of -2 means that two threads are waiting for an up.
#
# So a woken thread cannot tell from the value whether it may go on: the value stays negative while
# others wait. A second count holds the wake-ups that have been sent, and not yet used.
#   $ lockstep check negative.s --threads 2 -D ROUNDS=2 --show value,wakeups
#   > verified
#   > value = 1, wakeups = 0
#   $ lockstep run negative.s --threads 8 -D ROUNDS=100 --show value
#   > value = 1
# A waiter that tests the value, as in from_condition.s, can go back to sleep on its own wake-up:
#   $ lockstep check negative.s --threads 2 -D ROUNDS=2 -D WAKEUPS=0
#   > violation (deadlock)
#   ? 1

        .equ    WAKEUPS, 1

        .data
mutex:   .zero  40                              # a pthread_mutex_t, which guards both counts
woken:   .zero  48                              # a pthread_cond_t: there is a new wake-up
value:   .long  1
wakeups: .long  0

        .text
# Takes one from the value. If that makes it negative, waits for an up.
down:
        subq    $8, %rsp
        movl    $mutex, %edi
        call    pthread_mutex_lock
        decl    value
        jns     2f
1:      movl    $woken, %edi                    # wait first: a wake-up already sent is another's
        movl    $mutex, %esi
        call    pthread_cond_wait
        .if     WAKEUPS
        cmpl    $0, wakeups
        je      1b
        decl    wakeups
        .else
        cmpl    $0, value
        jl      1b
        .endif
2:      movl    $mutex, %edi
        call    pthread_mutex_unlock
        addq    $8, %rsp
        ret

# Adds one to the value. If it was negative, lets one waiter go on.
up:
        subq    $8, %rsp
        movl    $mutex, %edi
        call    pthread_mutex_lock
        incl    value
        jg      1f
        .if     WAKEUPS
        incl    wakeups
        .endif
        movl    $woken, %edi
        call    pthread_cond_signal
1:      movl    $mutex, %edi
        call    pthread_mutex_unlock
        addq    $8, %rsp
        ret

        .include "use_as_lock.inc"
