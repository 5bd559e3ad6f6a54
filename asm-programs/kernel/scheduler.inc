# A round-robin scheduler for any number of cores, with one ready list.
#
# Each core runs the loop in `schedule` on the stack that it booted with. The loop switches to a
# ready thread, and the thread switches back when it yields, sleeps or ends.
#
# One rule makes that safe: scheduler_lock is held across every switch, taken by the side that
# leaves and released by the side that arrives. So no core can pick up a thread until its last core
# has finished saving its registers.

        .equ    UNLOCK_EARLY, 0                 # 1 breaks that rule: see check_scheduler.s
        .equ    LOCK_LATE, 0                    # 1 breaks suspend: see check_mutex.s

        .equ    CURRENT, 16                     # at %gs, for each core: its thread, or 0 if idle
        .equ    SCHEDULER_SP, 24                # the stack pointer of its loop

        .data
        .balign 64
scheduler_lock:
        .quad   0
ready_list:
        .zero   QUEUE_SIZE
        .balign 64

        .text
lock_scheduler:
        movq    $scheduler_lock, %rdi
        jmp     spin_lock

unlock_scheduler:
        movq    $scheduler_lock, %rdi
        jmp     spin_unlock

# Runs threads on this core for ever. Interrupts must be off.
schedule:
        call    lock_scheduler
run_next:
        movq    $ready_list, %rdi
        call    dequeue
        movq    %rax, %gs:CURRENT
        testq   %rax, %rax
        jz      idle
        movq    %gs:0, %rdi                     # the address of this core's own data
        addq    $SCHEDULER_SP, %rdi
        movq    SAVED_SP(%rax), %rsi
        call    switch_stacks
        .if     UNLOCK_EARLY
        call    lock_scheduler
        .endif
        jmp     run_next
idle:
        call    unlock_scheduler
        sti                                     # a handler may be what makes a thread ready
1:      pause
        cmpq    $0, ready_list + HEAD           # only a hint: dequeue looks again under the lock
        je      1b
        cli
        jmp     schedule

# Gives this core back to its loop. The caller has masked interrupts and holds scheduler_lock.
# Returns without the lock when the thread next runs, which may be on another core.
leave_core:
        .if     UNLOCK_EARLY
        call    unlock_scheduler
        .endif
        movq    %gs:CURRENT, %rdi
        addq    $SAVED_SP, %rdi
        movq    %gs:SCHEDULER_SP, %rsi
        call    switch_stacks
        jmp     unlock_scheduler

# suspend(guard) releases a spinlock and sleeps until make_ready. Interrupts must be off.
#
# The caller has put itself on a queue under that guard, so a waker can find it as soon as the guard
# is free. Taking scheduler_lock first makes the waker wait until this thread is really asleep.
suspend:
        .if     LOCK_LATE
        call    spin_unlock
        call    lock_scheduler
        .else
        pushq   %rdi
        call    lock_scheduler
        popq    %rdi
        call    spin_unlock
        .endif
        jmp     leave_core

# make_ready(thread) lets a new or suspended thread run. It never sleeps, so a handler may call it.
make_ready:
        mask_interrupts
        pushq   %rdi
        call    lock_scheduler
        movq    $ready_list, %rdi
        popq    %rsi
        call    enqueue
        call    unlock_scheduler
        restore_interrupts
        ret

# yield() sends the current thread, if there is one, to the back of the ready list.
yield:
        mask_interrupts
        cmpq    $0, %gs:CURRENT
        je      1f
        call    lock_scheduler
        movq    $ready_list, %rdi
        movq    %gs:CURRENT, %rsi
        call    enqueue
        call    leave_core
1:      restore_interrupts
        ret

on_timer:
        handle_with yield

# spawn(function, argument) starts a thread, which ends when the function returns.
spawn:
        call    thread_new
        movq    %rax, %rdi
        jmp     make_ready

thread_start:
        call    unlock_scheduler                # a new thread arrives from a switch too
        sti
        movq    %rbp, %rdi
        call    *%rbx
        cli
        call    lock_scheduler
        jmp     leave_core                      # it is on no queue, so it never runs again
