# Two customers withdraw from one account at once, in RISC-V: 30 and 20, from a balance of 100.
#
# If both load the balance before either stores it, the later store overwrites the earlier one.
# Both customers get their money, and the bank records only one withdrawal.
#   $ lockstep check bank.s
#   > violation (assertion)
#   ? 1
# One core is no protection, since a switch can come between the load and the store:
#   $ lockstep check bank.s --cores 1
#   > violation (assertion)
#   ? 1
# The repair holds a mutex from before the load until after the store:
#   $ lockstep check bank.s -D LOCKED=1 --show balance
#   > verified
#   > balance = 50
#   > it holds too

        .equ    LOCKED, 0

        .data
other:   .dword 0                               # a pthread_t
mutex:   .zero  40                              # a pthread_mutex_t
balance: .word  100

        .text
# void withdraw(int amount)
# Takes the amount from the balance, if there is enough.
withdraw:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        .if     LOCKED
        la      a0, mutex
        call    pthread_mutex_lock
        .endif

        lw      t0, balance
        blt     t0, s0, 1f
        sub     t0, t0, s0
        sw      t0, balance, t1
1:
        .if     LOCKED
        la      a0, mutex
        call    pthread_mutex_unlock
        .endif
        ld      s0, 0(sp)
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ret

        .globl  main
main:
        addi    sp, sp, -16
        sd      ra, 8(sp)

        la      a0, other                       # pthread_create(&other, NULL, withdraw, 30)
        li      a1, 0
        la      a2, withdraw
        li      a3, 30
        call    pthread_create

        li      a0, 20
        call    withdraw

        ld      a0, other                       # pthread_join(other, NULL)
        li      a1, 0
        call    pthread_join
        lw      t0, balance
        assert_eq t0, 50

        li      a0, 0
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ret
