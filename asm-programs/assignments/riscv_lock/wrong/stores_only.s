# Its fence keeps the holder's stores inside, but lets a load slip out.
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
        fence   w, w
        sw      zero, 0(a0)
        ret
