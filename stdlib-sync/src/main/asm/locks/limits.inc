# A lock has 16 KiB, which is room for a cache line for each of this many threads, and some more.

        .equ    LINE, 64
        .equ    LINE_SHIFT, 6
        .equ    MOST_THREADS, 128

# Fails an assertion if `count` is above `most`.
        .macro  refuse_more_than most, count, name
        cmpq    $\most, \count
        jbe     .Lfew_enough\@
        leaq    .Ltoo_many\@(%rip), %rdi
        movl    $\most, %esi
        jmp     __lockstep_panic
        .pushsection .rodata
.Ltoo_many\@:
        .string "\name works for at most %d threads"
        .popsection
.Lfew_enough\@:
        .endm
