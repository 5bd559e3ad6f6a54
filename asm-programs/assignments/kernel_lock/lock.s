# A kernel's spinlock. As it stands, this lets everybody in at once.

        .text

# void kernel_lock(void *lock)
        .globl  kernel_lock
kernel_lock:
        ret

# void kernel_unlock(void *lock)
        .globl  kernel_unlock
kernel_unlock:
        ret
