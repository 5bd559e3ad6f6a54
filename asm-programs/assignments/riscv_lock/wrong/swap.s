# It swaps at every try. That excludes, but the waiters keep taking the line from each other.
# Fails "Waiters leave the line alone: transfers_per_acquire".

        .arch   rv64
        .text
        .globl  my_acquire
my_acquire:
        li      t1, 1
1:      lr.w.aq t0, (a0)
        sc.w    t2, t1, (a0)
        or      t0, t0, t2
        bnez    t0, 1b
        ret

        .globl  my_release
my_release:
        fence   rw, w                           # the critical section before the store
        sw      zero, 0(a0)
        ret
