# A counting semaphore. All zeros is a semaphore whose value is 0.

        .equ    TEST_EARLY, 0                   # 1 breaks semaphore_wait: see check_semaphore.s

        .equ    SEMAPHORE_GUARD, 0              # a spinlock for the other two fields
        .equ    SEMAPHORE_VALUE, 4
        .equ    SEMAPHORE_WAITERS, 8
        .equ    SEMAPHORE_SIZE, 8 + QUEUE_SIZE

        .text
# semaphore_wait(semaphore) takes a unit, and sleeps if there is none.
semaphore_wait:
        pushq   %rbx
        movq    %rdi, %rbx
        mask_interrupts
        leaq    SEMAPHORE_GUARD(%rbx), %rdi
        .if     TEST_EARLY
        movl    SEMAPHORE_VALUE(%rbx), %esi
        call    spin_lock
        testl   %esi, %esi
        .else
        call    spin_lock
        cmpl    $0, SEMAPHORE_VALUE(%rbx)
        .endif
        je      1f
        decl    SEMAPHORE_VALUE(%rbx)
        leaq    SEMAPHORE_GUARD(%rbx), %rdi
        call    spin_unlock
        jmp     2f
1:      leaq    SEMAPHORE_WAITERS(%rbx), %rdi
        movq    %gs:CURRENT, %rsi
        call    enqueue
        leaq    SEMAPHORE_GUARD(%rbx), %rdi
        call    suspend                         # it wakes up with its unit
2:      restore_interrupts
        popq    %rbx
        ret

# semaphore_post(semaphore) gives a unit to the oldest waiter, or else keeps it for the next.
# It never sleeps, so a handler may call it.
semaphore_post:
        pushq   %rbx
        movq    %rdi, %rbx
        mask_interrupts
        leaq    SEMAPHORE_GUARD(%rbx), %rdi
        call    spin_lock
        leaq    SEMAPHORE_WAITERS(%rbx), %rdi
        call    dequeue
        testq   %rax, %rax
        jnz     1f
        incl    SEMAPHORE_VALUE(%rbx)
        jmp     2f
1:      movq    %rax, %rdi
        call    make_ready
2:      leaq    SEMAPHORE_GUARD(%rbx), %rdi
        call    spin_unlock
        restore_interrupts
        popq    %rbx
        ret
