# It never looks at whether the sc succeeded.
# Fails "Two threads: mutual-exclusion".

        .arch   rv64
        .text
        .globl  my_acquire
my_acquire:
        li      t1, 1
1:      lr.w.aq t0, (a0)
        bnez    t0, 1b
        sc.w    t0, t1, (a0)
        ret

        .globl  my_release
my_release:
        fence   rw, w                           # the critical section before the store
        sw      zero, 0(a0)
        ret
