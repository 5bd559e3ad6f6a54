# A lock for two threads that sleeps: the waiter notes its id under a guard, and parks.
#
# Between dropping the guard and parking, the holder can release and unpark. That wake-up is lost,
# and the waiter sleeps for ever.
#   $ lockstep check park.s --lock sleepy
#   > violation (deadlock)
#   > is parked
#   ? 1
# The repair announces the park while it still has the guard:
#   $ lockstep check park.s --lock sleepy -D SETPARK=1
#   > verified

        .equ    SETPARK, 0

        .data
guard:  .long   0
held:   .long   0
waiter: .long   0                               # its id for unpark, or 0

        .text
take_guard:
        lock btsl $0, guard
        jc      take_guard
        ret

sleepy_acquire:
        call    take_guard
        cmpl    $0, held
        jne     1f
        movl    $1, held
        movl    $0, guard
        ret
1:      call    gettid
        movl    %eax, waiter
        .if     SETPARK
        call    setpark
        .endif
        movl    $0, guard
        jmp     park                            # whoever wakes it has handed the lock over

sleepy_release:
        call    take_guard
        movl    waiter, %edi
        testl   %edi, %edi
        jnz     1f
        movl    $0, held
        jmp     2f
1:      movl    $0, waiter
        call    unpark
2:      movl    $0, guard
        ret
