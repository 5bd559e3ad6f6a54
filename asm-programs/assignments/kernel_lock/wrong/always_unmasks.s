# A caller that had interrupts off gets them on.
# Fails "Two cores: assertion".

        .text

# void kernel_lock(void *lock)
        .globl  kernel_lock
kernel_lock:
        cli
1:      movl    $1, %eax
        xchgl   %eax, (%rdi)
        testl   %eax, %eax
        jnz     1b
        ret

# void kernel_unlock(void *lock)
        .globl  kernel_unlock
kernel_unlock:
        movl    $0, (%rdi)
        sti
        ret
