# It waits with plain loads, and reserves only a lock that looks free.

        .arch   rv64

        .text
        .globl  my_acquire, my_release
my_acquire:
        lw      t0, 0(a0)
        bnez    t0, my_acquire
        lr.w.aq t0, (a0)
        bnez    t0, my_acquire
        li      t1, 1
        sc.w    t0, t1, (a0)
        bnez    t0, my_acquire
        ret

my_release:
        fence   rw, w
        sw      zero, 0(a0)
        ret
