# The number of units.

        .arch   rv64
        .text
my_init:
        sw      a1, 0(a0)
        ret

my_wait:
1:      lr.w.aq t0, (a0)
        beqz    t0, 1b
        addi    t0, t0, -1
        sc.w    t0, t0, (a0)
        bnez    t0, 1b
        ret

my_post:
        li      t0, 1
        amoadd.w.rl zero, t0, (a0)
        ret
