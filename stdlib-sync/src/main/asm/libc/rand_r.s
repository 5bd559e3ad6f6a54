# Pseudo-random numbers from a seed that the caller keeps, in the same sequences as glibc's.
#
# With a seed for each thread there is nothing to lock, and the numbers that a thread draws do not
# depend on the interleaving.

        .equ    MULTIPLIER, 1103515245
        .equ    INCREMENT, 12345

# Steps the seed in %ecx, and shifts `bits` bits of it into %eax. They come from the upper half,
# because the low bits of a linear congruential generator repeat quickly.
        .macro  draw bits
        imull   $MULTIPLIER, %ecx, %ecx
        addl    $INCREMENT, %ecx
        movl    %ecx, %edx
        shrl    $16, %edx
        andl    $(1 << \bits) - 1, %edx
        shll    $\bits, %eax
        orl     %edx, %eax
        .endm

        .text
        .role   ordinary

# int rand_r(unsigned *seed)
# Returns the next number, from 0 to 2^31 - 1, and updates *seed.
        .globl  rand_r
rand_r:
        movl    (%rdi), %ecx
        xorl    %eax, %eax
        draw    11
        draw    10
        draw    10
        movl    %ecx, (%rdi)
        ret
