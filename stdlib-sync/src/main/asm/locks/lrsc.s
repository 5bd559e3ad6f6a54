# Load reserved, store conditional: read the lock, and write it only if nobody has since.
#
# The lock is one 32-bit word, and 0 is free. Waiting is not bounded.

        .arch   rv64
        .text
        .role   synchronisation

# void lrsc_acquire(void *lock, long id)
        .globl  lrsc_acquire
lrsc_acquire:
        .verb   acquire
        li      t1, 1
.Lretry:
        lr.w.aq t0, (a0)                        # .aq: the critical section cannot start earlier
        bnez    t0, .Lretry
        sc.w    t0, t1, (a0)
        bnez    t0, .Lretry                     # another write, or an interrupt, came between
        ret

# void lrsc_release(void *lock, long id)
        .globl  lrsc_release
lrsc_release:
        .verb   release
        fence   rw, w                           # the critical section before the store below
        sw      zero, 0(a0)
        ret
