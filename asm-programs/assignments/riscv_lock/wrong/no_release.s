# With no .rl and no fence, the lock may be seen free before the holder's stores are seen.
# Fails "RISC-V's own order: contract".

        .arch   rv64
        .text
        .globl  my_acquire
my_acquire:
        li      t1, 1
1:      lr.w.aq t0, (a0)
        bnez    t0, 1b
        sc.w    t0, t1, (a0)
        bnez    t0, 1b
        ret

        .globl  my_release
my_release:
1:      lr.w    t0, (a0)
        sc.w    t0, zero, (a0)
        bnez    t0, 1b
        ret
