# The repair of counter.s: a spinlock lets one thread at a time through load, add and store.
#
#   $ lockstep run counter_locked.s --threads 2 --show count
#   > count = 20000
#   $ lockstep run counter_locked.s --threads 2 --cores 1 --quantum 50 --show count
#   > count = 20000
# See what the lock costs, in misses and in cycles spent spinning:
#   $ lockstep run counter_locked.s --threads 4 --show count --stats
#   > count = 40000

        .equ    ROUNDS, 10000
        .equ    FREE, 0
        .equ    HELD, 1

        .data
count:  .long   0
mutex:  .long   FREE

        .text
        .globl  main
main:
        movl    $ROUNDS, %esi
        leaq    mutex(%rip), %rdx
        movl    $HELD, %ecx
again:
        movl    $FREE, %eax
        lock cmpxchgl %ecx, (%rdx)              # if it is FREE, make it HELD, in one step
        jne     again

        movl    count(%rip), %eax
        addl    $1, %eax
        movl    %eax, count(%rip)

        movl    $FREE, (%rdx)                   # stores stay in order, so no fence is needed
        decl    %esi
        jnz     again
        xorl    %eax, %eax
        ret
