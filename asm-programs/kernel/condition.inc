# A condition variable. A signal only makes a waiter ready, and another thread may get the mutex
# first, so wait in a loop. All zeros is a condition with no waiters.

        .equ    QUEUE_LATE, 0                   # 1 breaks condition_wait: see check_condition.s

        .equ    CONDITION_GUARD, 0              # a spinlock for the queue
        .equ    CONDITION_WAITERS, 8
        .equ    CONDITION_SIZE, 8 + QUEUE_SIZE

        .text
# condition_wait(condition, mutex) releases the mutex, sleeps until a signal, and takes it again.
condition_wait:
        pushq   %rbx
        pushq   %rbp
        movq    %rdi, %rbx
        movq    %rsi, %rbp
        .if     QUEUE_LATE
        movq    %rbp, %rdi
        call    mutex_unlock
        .endif
        mask_interrupts
        leaq    CONDITION_GUARD(%rbx), %rdi
        call    spin_lock
        leaq    CONDITION_WAITERS(%rbx), %rdi
        movq    %gs:CURRENT, %rsi
        call    enqueue                         # before the mutex goes, so no signal is missed
        .if     !QUEUE_LATE
        movq    %rbp, %rdi
        call    mutex_unlock
        .endif
        leaq    CONDITION_GUARD(%rbx), %rdi
        call    suspend
        restore_interrupts
        movq    %rbp, %rdi
        call    mutex_lock
        popq    %rbp
        popq    %rbx
        ret

# condition_signal(condition) wakes the oldest waiter. If there is none, the signal is forgotten.
condition_signal:
        pushq   %rbx
        movq    %rdi, %rbx
        mask_interrupts
        leaq    CONDITION_GUARD(%rbx), %rdi
        call    spin_lock
        leaq    CONDITION_WAITERS(%rbx), %rdi
        call    dequeue
        testq   %rax, %rax
        jz      1f
        movq    %rax, %rdi
        call    make_ready
1:      leaq    CONDITION_GUARD(%rbx), %rdi
        call    spin_unlock
        restore_interrupts
        popq    %rbx
        ret
