# A small kernel for any number of cores. Read its parts in this order: each builds on those above.
#
# A program supplies interrupt_vectors, and a routine first_thread. The run ends when that returns.
#
# Spinlocks are always taken in one order, so they cannot deadlock: a condition's guard, then a
# mutex's or a semaphore's, and scheduler_lock last.

        .equ    PER_CORE, 0                     # 1 gives each core a ready list of its own

        .include "interrupt.inc"
        .include "spinlock.inc"
        .include "queue.inc"
        .include "thread.inc"
        .if     PER_CORE
        .include "per_core.inc"
        .else
        .include "scheduler.inc"
        .endif
        .include "mutex.inc"
        .include "condition.inc"
        .include "semaphore.inc"

        .text
main:                                           # %rdi is this core; interrupts are off
        testl   %edi, %edi
        jnz     schedule
        .if     PER_CORE
        movq    %rsi, core_count
        .endif
        movq    $run_program, %rdi
        call    spawn
        jmp     schedule

run_program:
        subq    $8, %rsp                        # align the stack for calls
        call    first_thread
        xorl    %edi, %edi
        call    exit
