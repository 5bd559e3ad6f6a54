# The number of readers, or -1 for a writer.

        .arch   rv64
        .text
my_read_acquire:
1:      lr.w.aq t0, (a0)
        bltz    t0, 1b
        addi    t0, t0, 1
        sc.w    t0, t0, (a0)
        bnez    t0, 1b
        ret

my_read_release:
        li      t0, -1
        amoadd.w.rl zero, t0, (a0)
        ret

my_write_acquire:
        li      t1, -1
1:      lr.w.aq t0, (a0)
        bnez    t0, 1b
        sc.w    t0, t1, (a0)
        bnez    t0, 1b
        ret

my_write_release:
        fence   rw, w
        sw      zero, 0(a0)
        ret
