# Interrupts off: on one core, a thread that cannot be preempted is alone.
#
# On two cores it excludes nobody. Calls nest, so only the outermost release turns interrupts back
# on, and only if they were on before.
#
# The lock's memory is not used. The depth is kept in the thread's own block.

        .equ    INTERRUPT_FLAG, 1 << 9

        .text
        .role   synchronisation

# void irq_acquire(void *lock, long id)
        .globl  irq_acquire
irq_acquire:
        .verb   acquire
        pushfq
        cli
        popq    %rax
        incl    %fs:THREAD_IRQ_DEPTH
        cmpl    $1, %fs:THREAD_IRQ_DEPTH
        jne     .Lnested
        andl    $INTERRUPT_FLAG, %eax
        movl    %eax, %fs:THREAD_IRQ_WERE_ON
.Lnested:
        ret

# void irq_release(void *lock, long id)
        .globl  irq_release
irq_release:
        .verb   release
        decl    %fs:THREAD_IRQ_DEPTH
        js      .Lunmatched
        jnz     .Lstay_off
        cmpl    $0, %fs:THREAD_IRQ_WERE_ON
        je      .Lstay_off
        sti
.Lstay_off:
        ret
.Lunmatched:
        leaq    unmatched(%rip), %rdi
        jmp     __lockstep_panic

        .section .rodata
unmatched:
        .string "irq_release without irq_acquire"
