# This is enough on one core.
# Fails "Two cores: mutual-exclusion".

        .text

# void kernel_lock(void *lock)
        .globl  kernel_lock
kernel_lock:
        pushfq
        cli
        popq    8(%rdi)
        ret

# void kernel_unlock(void *lock)
        .globl  kernel_unlock
kernel_unlock:
        pushq   8(%rdi)
        popfq
        ret
