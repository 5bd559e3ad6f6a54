# A spinlock that is shared with an interrupt handler, and taken with interrupts on.
#
# Sooner or later the timer fires while the lock is held. The handler spins, waiting for the code
# that it interrupted, which cannot go on until the handler returns. One core is enough.
#   $ lockstep run shared_with_handler.s --bare --cores 1 --quantum 1000
#   > deadlock
#   ? 125
# The repair masks interrupts before it takes the lock, and restores them after it lets go:
#   $ lockstep run shared_with_handler.s --bare --cores 1 --quantum 1000 --show calls -D MASK=1
#   > calls = 500
# A handler on another core may still have to spin, but the holder can run, so not for long:
#   $ lockstep run shared_with_handler.s --bare --cores 4 --quantum 10000 --show calls -D MASK=1
#   > calls = 2000
# check needs no luck with the quantum, and proves the repair:
#   $ lockstep check shared_with_handler.s --bare --cores 1 -D ROUNDS=1
#   > violation (deadlock): core 0 spins on statistics_lock in a handler
#   ? 1
#   $ lockstep check shared_with_handler.s --bare --cores 2 -D ROUNDS=1 -D MASK=1
#   > verified

        .equ    MASK, 0
        .equ    ROUNDS, 500

        .include "interrupt.inc"
        .include "spinlock.inc"

        .data
interrupt_vectors:
        .fill   TIMER_VECTOR, 8, 0
        .quad   on_timer
statistics_lock:                                # a spinlock for both counts
        .long   0
ticks:  .long   0
calls:  .long   0

        .text
on_timer:
        handle_with count_tick

count_tick:
        movq    $statistics_lock, %rdi
        call    spin_lock
        incl    ticks
        movq    $statistics_lock, %rdi
        jmp     spin_unlock

count_call:
        .if     MASK
        mask_interrupts
        .endif
        movq    $statistics_lock, %rdi
        call    spin_lock
        incl    calls
        movq    $statistics_lock, %rdi
        call    spin_unlock
        .if     MASK
        restore_interrupts
        .endif
        ret

main:
        sti
        movl    $ROUNDS, %ebx
again:
        call    count_call
        decl    %ebx
        jnz     again
        cli
        hlt
