# Two spinlocks in RISC-V: one swaps, and one uses a reserved load and a conditional store.
#
#   $ lockstep run riscv_spinlocks.s --threads 8 --cores 8 --show count
#   > count = 4000
#   $ lockstep run riscv_spinlocks.s --threads 8 --cores 8 --show count -D RESERVED=1
#   > count = 4000
# With their .aq and .rl, both hold under RISC-V's own memory model:
#   $ lockstep check riscv_spinlocks.s --threads 3 -D ROUNDS=2 --show count --model rvwmo --fences
#   > Every interleaving ends the same way
#   > count = 6
#   ! can be dropped
#   $ lockstep check riscv_spinlocks.s --threads 3 -D ROUNDS=2 --show count --model rvwmo -D RESERVED=1
#   > Every interleaving ends the same way
#   > count = 6

        .equ    ROUNDS, 500
        .equ    RESERVED, 0

        .data
mutex:  .word   0
count:  .word   0

        .text
        .globl  main
main:
        li      a2, ROUNDS
        la      a3, mutex
        li      a4, 1
acquire:
        .if     RESERVED
        lr.w.aq t0, (a3)
        bnez    t0, acquire
        sc.w    t0, a4, (a3)                    # fails if another core has written since the lr
        .else
        amoswap.w.aq t0, a4, (a3)
        .endif
        bnez    t0, acquire

        lw      t0, count
        addi    t0, t0, 1
        sw      t0, count, t1

        amoswap.w.rl zero, zero, (a3)           # .rl keeps the count's store before this one
        addi    a2, a2, -1
        bnez    a2, acquire
        li      a0, 0
        ret
