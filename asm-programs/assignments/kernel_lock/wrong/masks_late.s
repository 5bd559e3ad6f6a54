# An interrupt can come between the exchange and the cli.
# Fails "Its own handler: deadlock".

        .text

# void kernel_lock(void *lock)
        .globl  kernel_lock
kernel_lock:
1:      movl    $1, %eax
        xchgl   %eax, (%rdi)
        testl   %eax, %eax
        jnz     1b
        pushfq
        cli
        popq    8(%rdi)
        ret

# void kernel_unlock(void *lock)
        .globl  kernel_unlock
kernel_unlock:
        pushq   8(%rdi)
        movl    $0, (%rdi)
        popfq
        ret
