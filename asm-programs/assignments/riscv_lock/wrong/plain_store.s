# A plain store takes no notice of the reservation.
# Fails "Two threads: mutual-exclusion".

        .arch   rv64
        .text
        .globl  my_acquire
my_acquire:
        li      t1, 1
1:      lr.w.aq t0, (a0)
        bnez    t0, 1b
        sw      t1, 0(a0)
        ret

        .globl  my_release
my_release:
        fence   rw, w                           # the critical section before the store
        sw      zero, 0(a0)
        ret
