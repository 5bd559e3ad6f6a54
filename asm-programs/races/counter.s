# A race: each thread adds 1 to a counter, ROUNDS times, in three steps: load, add, store.
# If two threads load the same value, both store that value plus 1, and an update is lost.
# counter_locked.s is the repair.
#
# On two cores the steps of the threads overlap:
#   $ lockstep run counter.s --threads 2 --show count
#   ! count = 20000
# One core is no protection, since the timer can interrupt between any two steps:
#   $ lockstep run counter.s --threads 2 --cores 1 --quantum 50 --show count
#   ! count = 20000
# Watch it happen:
#   $ lockstep run counter.s --threads 2 -D ROUNDS=3 --show count --trace
#   > thread 1

        .equ    ROUNDS, 10000

        .data
count:  .long   0

        .text
        .globl  main
main:
        movl    $ROUNDS, %esi
again:
        movl    count(%rip), %eax
        addl    $1, %eax
        movl    %eax, count(%rip)

        decl    %esi
        jnz     again
        xorl    %eax, %eax
        ret
