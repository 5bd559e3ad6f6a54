# The number of threads, and of all arrivals so far. A round is over when that is a multiple of the first.

        .arch   rv64
        .text
my_init:
        sw      a1, 0(a0)
        ret

my_wait:
        lw      t2, 0(a0)
        addi    a0, a0, 4
        li      t0, 1
        amoadd.w.rl t0, t0, (a0)
        remu    t1, t0, t2
        sub     t0, t0, t1
        add     t0, t0, t2
1:      lw      t1, 0(a0)
        bltu    t1, t0, 1b
        fence   r, r
        ret
