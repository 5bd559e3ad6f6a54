# The handler spins on a lock that the code beneath it holds.
# Fails "Its own handler: deadlock".

        .text

# void kernel_lock(void *lock)
        .globl  kernel_lock
kernel_lock:
1:      movl    $1, %eax
        xchgl   %eax, (%rdi)
        testl   %eax, %eax
        jnz     1b
        ret

# void kernel_unlock(void *lock)
        .globl  kernel_unlock
kernel_unlock:
        movl    $0, (%rdi)
        ret
