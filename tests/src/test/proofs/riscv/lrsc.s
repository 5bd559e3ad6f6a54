# Test, and then reserve and set.

        .arch   rv64
        .text
my_acquire:
        li      t1, 1
1:      lw      t0, 0(a0)
        bnez    t0, 1b
        lr.w.aq t0, (a0)
        bnez    t0, 1b
        sc.w    t0, t1, (a0)
        bnez    t0, 1b
        ret

my_release:
        sw.rl   zero, 0(a0)
        ret
