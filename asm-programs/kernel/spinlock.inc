# A spinlock is a word that is 0 when free. It keeps out other cores, but not this core's interrupt
# handlers, so mask interrupts first: shared_with_handler.s shows what happens otherwise.

        .text
# spin_lock(lock)
spin_lock:
        movl    $1, %eax
        xchgl   %eax, (%rdi)
        testl   %eax, %eax
        jnz     1f
        ret
1:      pause
        cmpl    $0, (%rdi)                      # wait by reading, which stays in this core's cache
        jne     1b
        jmp     spin_lock

# spin_unlock(lock)
spin_unlock:
        movl    $0, (%rdi)                      # stores stay in order, so no fence is needed
        ret
