# With no .aq, the holder may load before it has seen that the lock is free.
# Fails "RISC-V's own order: contract".

        .arch   rv64
        .text
        .globl  my_acquire
my_acquire:
        li      t1, 1
1:      lr.w    t0, (a0)
        bnez    t0, 1b
        sc.w    t0, t1, (a0)
        bnez    t0, 1b
        ret

        .globl  my_release
my_release:
        fence   rw, w                           # the critical section before the store
        sw      zero, 0(a0)
        ret
