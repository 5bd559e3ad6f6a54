# Test and set.

        .arch   rv64
        .text
my_acquire:
        li      t1, 1
1:      amoswap.w.aq t0, t1, (a0)
        bnez    t0, 1b
        ret

my_release:
        amoswap.w.rl zero, zero, (a0)
        ret
