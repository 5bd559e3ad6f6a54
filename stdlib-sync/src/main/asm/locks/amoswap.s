# Test and set, in RISC-V: swap 1 into the lock until what comes out is 0.
#
# The lock is one 32-bit word, and 0 is free. Waiting is not bounded.

        .arch   rv64
        .text
        .role   synchronisation

# void amoswap_acquire(void *lock, long id)
        .globl  amoswap_acquire
amoswap_acquire:
        .verb   acquire
        li      t1, 1
.Lretry:
        amoswap.w.aq t0, t1, (a0)               # .aq: the critical section cannot start earlier
        bnez    t0, .Lretry
        ret

# void amoswap_release(void *lock, long id)
        .globl  amoswap_release
amoswap_release:
        .verb   release
        amoswap.w.rl zero, zero, (a0)           # .rl: the critical section cannot end later
        ret
