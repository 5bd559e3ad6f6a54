# A counter that is shared with an interrupt handler. A tick between the load and the store loses
# the handler's update:
#   $ lockstep check counter.s --bare --cores 1
#   > violation (assertion)
#   > timer interrupt on core 0
#   ? 1
# Turning interrupts off mends that on one core. It does nothing to another core's handler:
#   $ lockstep check counter.s --bare --cores 1 -D MASK=1
#   > verified
#   $ lockstep check counter.s --bare --cores 2 -D MASK=1
#   > violation (assertion)
#   ? 1

        .equ    MASK, 0

        .data
interrupt_vectors:
        .fill   32, 8, 0
        .quad   on_timer
count:  .long   0
ticks:  .long   0

        .text
on_timer:
        lock incl count
        lock incl ticks
        iretq

main:
        sti
        testl   %edi, %edi
        jz      2f
1:      hlt                                     # the other cores only take interrupts
        jmp     1b
2:      .if     MASK
        cli
        .endif
        movl    count, %eax
        addl    $1, %eax
        movl    %eax, count
        .if     MASK
        sti
        .endif

        movl    ticks, %ecx
        cmpl    %ecx, count
        seta    %al
        assert  %al                             # it has counted every tick, and one more
        xorl    %edi, %edi
        call    exit
