# Priority inversion, on one core. Low holds a lock that high wants. Medium wants no lock, but it
# outranks low, so low cannot release, and high waits for a thread that it outranks.
#
#   $ lockstep run inversion.s --threads 3 --cores 1
#   > medium high low
# With inheritance, high lends its priority to low until the release:
#   $ lockstep run inversion.s --threads 3 --cores 1 -D INHERIT=1
#   > high medium low
# check finds the inversion, and proves that inheritance ends it:
#   $ lockstep check inversion.s --threads 3 --priorities -D WORK=1
#   > violation (priority-inversion)
#   ? 1
#   $ lockstep check inversion.s --threads 3 --priorities -D WORK=1 -D INHERIT=1
#   > verified

        .equ    INHERIT, 0
        .equ    WORK, 100000

        .macro  the_lock operation
        leaq    mutex(%rip), %rdi
        .if     INHERIT
        call    inherit_\operation
        .else
        call    futex_\operation
        .endif
        .endm

        .macro  work cycles
        movl    $\cycles, %ecx
1:      loop    1b
        .endm

        .data
mutex:  .zero   16
roles:  .quad   high, medium, low
names:  .quad   1f, 2f, 3f
1:      .string "high "
2:      .string "medium "
3:      .string "low\n"

        .text
main:
        pushq   %rbx
        movq    %rdi, %rbx
        xorl    %edi, %edi
        movl    $2, %esi
        subl    %ebx, %esi                      # thread 0 is the most urgent
        call    set_priority
        call    *roles(,%rbx,8)
        movq    names(,%rbx,8), %rdi
        call    printf
        popq    %rbx
        xorl    %eax, %eax
        ret

low:
        the_lock acquire
        work    WORK
        the_lock release
        ret

medium:
        movl    $40, %edi                       # microseconds: by then high is waiting
        call    usleep
        work    10*WORK
        ret

high:
        movl    $20, %edi                       # by then low holds the lock
        call    usleep
        the_lock acquire
        the_lock release
        ret
