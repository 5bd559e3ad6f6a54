# One thread takes the three units that a semaphore starts with, adds two, and takes those.

        .data
s:      .zero   128
report: .asciz  "took %d\n"

        .macro  apply routine, times
        .rept   \times
        movl    $s, %edi
        call    \routine
        .endr
        .endm

        .macro  say count
        movl    $report, %edi
        movl    $\count, %esi
        call    printf
        .endm

        .text
        .globl  main
main:
        subq    $8, %rsp
        movl    $3, %esi
        apply   semaphore_init, 1
        apply   semaphore_down, 3
        say     3
        apply   semaphore_up, 2
        apply   semaphore_down, 2
        say     5
        xorl    %eax, %eax
        addq    $8, %rsp
        ret
