# A waiter overwrites the holder's note of its interrupts.
# Fails "Two cores: assertion".

        .text

# void kernel_lock(void *lock)
        .globl  kernel_lock
kernel_lock:
        pushfq
        cli
        popq    8(%rdi)
1:      movl    $1, %eax
        xchgl   %eax, (%rdi)
        testl   %eax, %eax
        jnz     1b
        ret

# void kernel_unlock(void *lock)
        .globl  kernel_unlock
kernel_unlock:
        pushq   8(%rdi)
        movl    $0, (%rdi)
        popfq
        ret
