# Interrupts go off first, and come back last. Their old state is kept in the lock, by its holder.

        .text

# void kernel_lock(void *lock)
        .globl  kernel_lock
kernel_lock:
        pushfq
        cli
1:      movl    $1, %eax
        xchgl   %eax, (%rdi)
        testl   %eax, %eax
        jnz     1b
        popq    8(%rdi)
        ret

# void kernel_unlock(void *lock)
        .globl  kernel_unlock
kernel_unlock:
        pushq   8(%rdi)
        movl    $0, (%rdi)
        popfq
        ret
