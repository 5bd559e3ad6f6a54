# A queueing lock: a thread that finds it held sleeps, and the holder hands it to the oldest waiter.
# The guard is held for a few instructions, however long the mutex is. All zeros is a free mutex.

        .equ    MUTEX_GUARD, 0                  # a spinlock for the other two fields
        .equ    MUTEX_HELD, 4
        .equ    MUTEX_WAITERS, 8
        .equ    MUTEX_SIZE, 8 + QUEUE_SIZE

        .text
# mutex_lock(mutex)
mutex_lock:
        pushq   %rbx
        movq    %rdi, %rbx
        mask_interrupts
        leaq    MUTEX_GUARD(%rbx), %rdi
        call    spin_lock
        cmpl    $0, MUTEX_HELD(%rbx)
        jne     1f
        movl    $1, MUTEX_HELD(%rbx)
        leaq    MUTEX_GUARD(%rbx), %rdi
        call    spin_unlock
        jmp     2f
1:      leaq    MUTEX_WAITERS(%rbx), %rdi
        movq    %gs:CURRENT, %rsi
        call    enqueue
        leaq    MUTEX_GUARD(%rbx), %rdi
        call    suspend                         # it wakes up holding the mutex
2:      restore_interrupts
        popq    %rbx
        ret

# mutex_unlock(mutex)
mutex_unlock:
        pushq   %rbx
        movq    %rdi, %rbx
        mask_interrupts
        leaq    MUTEX_GUARD(%rbx), %rdi
        call    spin_lock
        leaq    MUTEX_WAITERS(%rbx), %rdi
        call    dequeue
        testq   %rax, %rax
        jnz     1f
        movl    $0, MUTEX_HELD(%rbx)
        jmp     2f
1:      movq    %rax, %rdi
        call    make_ready                      # it stays held, so nobody can jump the queue
2:      leaq    MUTEX_GUARD(%rbx), %rdi
        call    spin_unlock
        restore_interrupts
        popq    %rbx
        ret
