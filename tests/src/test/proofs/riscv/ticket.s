# The next ticket, and then the one that is being served.

        .arch   rv64
        .text
my_acquire:
        li      t0, 1
        amoadd.w t0, t0, (a0)
1:      lw      t1, 4(a0)
        bne     t1, t0, 1b
        fence   r, r
        ret

my_release:
        lw      t0, 4(a0)
        addi    t0, t0, 1
        fence   rw, w
        sw      t0, 4(a0)
        ret
