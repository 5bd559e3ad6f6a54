# Peterson's lock in RISC-V. On x86 it needs one fence (../locks/peterson.s), and here it needs four.
#
# With only x86's, it holds under tso:
#   $ lockstep check peterson_riscv.s --lock peterson
#   > verified
#   > it fails (mutual-exclusion)
# But a thread's two stores may become visible in either order, and then both threads enter:
#   $ lockstep check peterson_riscv.s --lock peterson --model rvwmo
#   > violation (mutual-exclusion)
#   > 'fence w, w' between them
#   ? 1
# With a second, one thread enters at a time. Yet the lock protects nothing:
#   $ lockstep check peterson_riscv.s --lock peterson --model rvwmo -D FENCES=2
#   > violation (contract)
#   > the protected data
#   ? 1
# That takes an acquire and a release too, and none of the four could be weaker:
#   $ lockstep check peterson_riscv.s --lock peterson --model rvwmo -D FENCES=4 --fences
#   > verified
#   ! can be

        .arch   rv64
        .equ    FENCES, 1

        .text
peterson_acquire:                               # a0 points at two flags and the turn; a1 is 0 or 1
        xori    t0, a1, 1                       # t0 is the other thread
        slli    t1, a1, 2
        add     t1, a0, t1                      # t1 points at this thread's flag
        slli    t2, t0, 2
        add     t2, a0, t2                      # and t2 at the other's
        li      t3, 1
        sw      t3, 0(t1)
        .if     FENCES >= 2
        fence   w, w                            # the flag before the turn
        .endif
        sw      t0, 8(a0)
        fence   w, r                            # both stores before the loads below
1:      lw      t4, 0(t2)
        beqz    t4, 2f
        lw      t4, 8(a0)
        beq     t4, t0, 1b
2:
        .if     FENCES >= 3
        fence   r, r                            # these loads before the holder's; the branch holds its stores back
        .endif
        ret

peterson_release:
        slli    t1, a1, 2
        add     t1, a0, t1
        .if     FENCES >= 4
        fence   rw, w                           # all that the holder did before the store
        .endif
        sw      zero, 0(t1)
        ret
