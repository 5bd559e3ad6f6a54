# One core wakes another with an inter-core interrupt.
#
# Core 1 waits in wfi, and costs nothing meanwhile. The interrupt stays pending until the handler
# clears it, so the wake-up cannot be lost.
#
#   $ lockstep run wake_riscv.s --bare --cores 2 --show received
#   > received = 42

        .equ    MSIP, 0x2000000                 # 32 bits for each core: 1 asks it for an interrupt
        .equ    MIE_SOFTWARE, 1 << 3
        .equ    MSTATUS_MIE, 1 << 3

        .data
message:
        .word   0
received:
        .word   0

        .text
main:
        li      s0, MSIP
        csrr    t0, mhartid
        bnez    t0, wait
        li      t0, 42
        sw      t0, message, t1
        fence   w, o                            # the message before the signal
        li      t0, 1
        sw      t0, 4(s0)
        j       idle
wait:
        la      t0, on_signal
        csrw    mtvec, t0
        csrsi   mie, MIE_SOFTWARE
        csrsi   mstatus, MSTATUS_MIE
idle:
        wfi
        j       idle

on_signal:
        sw      zero, 4(s0)
        lw      t0, message
        sw      t0, received, t1
        mret
