# A small kernel for any number of cores. Read its parts in this order: each builds on those above.
#
# A program supplies interrupt_vectors, and a routine first_thread. The run ends when that returns.
#
# Spinlocks are always taken in one order, so they cannot deadlock: a condition's guard, then a
# mutex's or a semaphore's, and scheduler_lock last.

        .include "interrupt.inc"
        .include "spinlock.inc"
        .include "queue.inc"
        .include "thread.inc"
        .include "scheduler.inc"
        .include "mutex.inc"
        .include "condition.inc"
        .include "semaphore.inc"

        .text
main:                                           # %rdi is this core; interrupts are off
        testl   %edi, %edi
        jnz     schedule
        movq    $run_program, %rdi
        call    spawn
        jmp     schedule

run_program:
        subq    $8, %rsp                        # align the stack for calls
        call    first_thread
        xorl    %edi, %edi
        call    exit
