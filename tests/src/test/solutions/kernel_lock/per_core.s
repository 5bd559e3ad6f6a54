# It keeps the old flags with the core, and waits with interrupts as they were.

        .globl  kernel_lock, kernel_unlock
kernel_lock:
        pushfq
        cli
        lock btsl $0, (%rdi)
        jnc     1f
        popfq
        jmp     kernel_lock
1:      popq    %gs:16
        ret

kernel_unlock:
        movl    $0, (%rdi)
        pushq   %gs:16
        popfq
        ret
