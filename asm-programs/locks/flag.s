# A lock from a flag: wait until it is clear, and then set it.
#
# Between the test and the set, another thread can make the same test.
#   $ lockstep check flag.s --lock flag
#   > violation (mutual-exclusion)
#   ? 1
# The repair makes the two one step:
#   $ lockstep check flag.s --lock flag -D ATOMIC=1
#   > verified
# But a waiter can lose the race to the flag every time:
#   $ lockstep check flag.s --lock flag -D ATOMIC=1 --fair
#   > violation (unbounded-waiting)
#   ? 1

        .equ    ATOMIC, 0

flag_acquire:
        .if     ATOMIC
        movl    $1, %eax
        xchgl   %eax, (%rdi)
        testl   %eax, %eax
        jnz     flag_acquire
        .else
        cmpl    $0, (%rdi)
        jne     flag_acquire
        movl    $1, (%rdi)
        .endif
        ret

flag_release:
        movl    $0, (%rdi)
        ret
