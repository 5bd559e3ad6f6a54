# The tail of a queue, and then a line for each thread: its successor, and whether it must wait.

        .arch   rv64
        .text
my_acquire:
        addi    t0, a1, 1
        slli    t0, t0, 6
        add     t0, t0, a0
        sd      zero, 0(t0)
        li      t1, 1
        sw      t1, 8(t0)
        amoswap.d.aqrl t1, t0, (a0)
        beqz    t1, 2f
        sd      t0, 0(t1)
1:      lw      t2, 8(t0)
        bnez    t2, 1b
        fence   r, r
2:      ret

my_release:
        addi    t0, a1, 1
        slli    t0, t0, 6
        add     t0, t0, a0
        ld      t1, 0(t0)
        bnez    t1, 3f
1:      lr.d    t2, (a0)
        bne     t2, t0, 2f
        sc.d.rl t2, zero, (a0)
        bnez    t2, 1b
        ret
2:      ld      t1, 0(t0)
        beqz    t1, 2b
3:      fence   rw, w
        sw      zero, 8(t1)
        ret
