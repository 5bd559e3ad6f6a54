# One core wakes another with an inter-core interrupt.
#
# Core 1 halts, and costs nothing while it waits. If the interrupt is sent before it is ready, it
# stays pending, so the wake-up cannot be lost.
#
#   $ lockstep run wake_x86.s --bare --cores 2 --show received
#   > received = 42

        .equ    INTER_CORE_VECTOR, 33
        .equ    SIGNALS, 0x2000000              # 32 bits for each core: writing 1 interrupts it

        .data
interrupt_vectors:
        .fill   INTER_CORE_VECTOR, 8, 0
        .quad   on_signal
message:
        .long   0
received:
        .long   0

        .text
main:                                           # %rdi is this core; interrupts are off
        testl   %edi, %edi
        jnz     wait
        movl    $42, message(%rip)
        movl    $1, SIGNALS + 4 * 1             # a device sees all earlier stores first
        hlt
wait:
        sti                                     # no interrupt comes between these two
        hlt
        cli
        hlt

on_signal:
        pushq   %rax
        movl    message(%rip), %eax
        movl    %eax, received(%rip)
        popq    %rax
        iretq
