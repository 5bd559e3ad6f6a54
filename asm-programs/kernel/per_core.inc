# A scheduler with a ready list for each core, in place of scheduler.inc: give -D PER_CORE=1.
#
# Threads are dealt to the cores in turn, and each stays at its home. So cores seldom want the same
# lock. Nor is any lock held across a switch: the only core that could pick a thread up is the one
# that is still putting it down.

        .equ    STEAL, 0                        # 1 forgets that: see check_scheduler.s

        .equ    CORE_ID, 8                      # at %gs, for each core
        .equ    CURRENT, 16                     # its thread, or 0 if idle
        .equ    SCHEDULER_SP, 24                # the stack pointer of its loop

        .equ    LIST_LOCK, QUEUE_SIZE           # a ready list is a queue, and then its spinlock
        .equ    LIST_SIZE, 64                   # a cache line each
        .equ    MAX_CORES, 64

        .bss
        .balign 2 * LIST_SIZE
ready_lists:
        .zero   MAX_CORES * LIST_SIZE
core_count:
        .zero   8

        .text
# Runs threads on this core for ever. Interrupts must be off.
schedule:
        imulq   $LIST_SIZE, %gs:CORE_ID, %rbx
        addq    $ready_lists, %rbx
        movq    $0, %gs:CURRENT
        sti                                     # a handler may be what makes a thread ready
1:      cmpq    $0, HEAD(%rbx)                  # only a hint: dequeue looks again under the lock
        jne     2f
        .if     STEAL
        xorq    $LIST_SIZE, %rbx                # try the neighbour's
        .endif
        pause
        jmp     1b
2:      cli
        leaq    LIST_LOCK(%rbx), %rdi
        call    spin_lock
        movq    %rbx, %rdi
        call    dequeue
        leaq    LIST_LOCK(%rbx), %rdi
        call    spin_unlock
        testq   %rax, %rax
        jz      schedule
        movq    %rax, %gs:CURRENT
        movq    %gs:0, %rdi                     # the address of this core's own data
        addq    $SCHEDULER_SP, %rdi
        movq    SAVED_SP(%rax), %rsi
        call    switch_stacks
        jmp     schedule

# Gives this core back to its loop. Interrupts must be off.
leave_core:
        movq    %gs:CURRENT, %rdi
        addq    $SAVED_SP, %rdi
        movq    %gs:SCHEDULER_SP, %rsi
        jmp     switch_stacks

# suspend(guard) releases a spinlock and sleeps until make_ready. Interrupts must be off.
suspend:
        call    spin_unlock
        jmp     leave_core

# make_ready(thread) puts a thread on the list of its home. It never sleeps.
make_ready:
        mask_interrupts
        movq    %rdi, %rsi
        movq    %rdi, %rax
        subq    $threads, %rax
        shrq    $12, %rax                       # its number, as THREAD_SIZE is 1 << 12
        xorl    %edx, %edx
        divq    core_count
        imulq   $LIST_SIZE, %rdx
        leaq    ready_lists + LIST_LOCK(%rdx), %rdi
        call    spin_lock
        subq    $LIST_LOCK, %rdi
        call    enqueue
        addq    $LIST_LOCK, %rdi
        call    spin_unlock
        restore_interrupts
        ret

# yield() sends the current thread, if there is one, to the back of its list.
yield:
        mask_interrupts
        movq    %gs:CURRENT, %rdi
        testq   %rdi, %rdi
        jz      1f
        call    make_ready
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
        sti
        movq    %rbp, %rdi
        call    *%rbx
        cli
        jmp     leave_core                      # it is on no queue, so it never runs again
