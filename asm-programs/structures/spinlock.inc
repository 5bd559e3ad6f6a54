# The lock of these examples: a word that is 0 when free. Both routines keep every register but
# %rax, which keeps their callers short.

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
