# Three ways to wait, with more threads than cores: spin, yield, or sleep.
#
# A holder that is preempted keeps the lock. Threads that spin then use up their whole turns on a
# lock that cannot come free; ones that yield waste only a switch; ones that sleep waste nothing.
# Look at "spinning" and at the cycles in all. The work itself takes 1,200,000.
#   $ lockstep run waiting.s --threads 4 --cores 1 -D WAY=0 --stats --max-cycles 2000000
#   > stopped at the limit
#   ? 124
#   $ lockstep run waiting.s --threads 4 --cores 1 -D WAY=1 --stats --max-cycles 1400000
#   > spinning
#   $ lockstep run waiting.s --threads 4 --cores 1 -D WAY=2 --stats --max-cycles 1400000
#   > spinning

        .equ    SPIN, 0
        .equ    YIELD, 1
        .equ    SLEEP, 2
        .equ    WAY, SPIN
        .equ    ROUNDS, 10
        .equ    WORK, 30000

        .macro  the_lock operation
        leaq    mutex(%rip), %rdi
        .if     WAY == SPIN
        call    tas_\operation
        .elseif WAY == YIELD
        call    yield_\operation
        .else
        call    futex_\operation
        .endif
        .endm

        .data
mutex:  .long   0

        .text
main:
        movl    $ROUNDS, %ebx
again:
        the_lock acquire
        movl    $WORK, %ecx
1:      loop    1b
        the_lock release
        decl    %ebx
        jnz     again
        xorl    %eax, %eax
        ret
