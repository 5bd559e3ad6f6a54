# Thread-local storage: one name, and a variable for each thread.
#
# A new thread gets a copy of the section .tdata, and its %fs points at the end of that copy.
# `calls@tpoff` is the variable's distance from there. So one instruction, with one offset, reaches
# other memory in each thread. It is what a compiler makes of C's `_Thread_local int calls;`.
#
# Each thread counts its calls with no lock, and adds them to the total once, at its end:
#   $ lockstep check thread_local.s --threads 2 --show total
#   > verified
#   > total = 4
# With an ordinary variable, a thread also counts the other's calls, or loses its own:
#   $ lockstep check thread_local.s --threads 2 -D SHARED=1
#   > violation (assertion)
#   ? 1

        .equ    SHARED, 0
        .equ    ROUNDS, 2

        .if     SHARED
        .data
        .else
        .section .tdata, "awT"                  # T: each thread starts with a copy of this
        .endif
        .balign 4
calls:  .long   0

        .data
total:  .long   0

        .text
# int count_call(void)
# Returns how often it has been called.
count_call:
        .if     SHARED
        incl    calls
        movl    calls, %eax
        .else
        incl    %fs:calls@tpoff                 # no `lock`: no other thread uses this word
        movl    %fs:calls@tpoff, %eax
        .endif
        ret

        .globl  main
main:
        pushq   %rbx
        movl    $ROUNDS, %ebx
1:      call    count_call
        decl    %ebx
        jnz     1b
        assert_eq $ROUNDS, %eax
        lock addl %eax, total                   # the one access that is shared
        xorl    %eax, %eax
        popq    %rbx
        ret
