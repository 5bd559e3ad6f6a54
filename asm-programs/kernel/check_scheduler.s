# The scheduler runs each thread once, and on one core at a time.
#   $ lockstep check check_scheduler.s --bare --cores 1
#   > verified
#   $ lockstep check check_scheduler.s --bare --cores 2 --interrupts 0
#   > verified
# If a thread lets go of scheduler_lock before its switch, another core can pick it up while this
# one is still on its stack:
#   $ lockstep check check_scheduler.s --bare --cores 2 -D UNLOCK_EARLY=1
#   > violation
#   ? 1
# With a ready list for each core no lock is held across the switch, so the same goes wrong as soon
# as an idle core takes threads from its neighbour:
#   $ lockstep check check_scheduler.s --bare --cores 2 --interrupts 1 -D PER_CORE=1
#   > verified
#   $ lockstep check check_scheduler.s --bare --cores 2 -D PER_CORE=1 -D STEAL=1
#   > violation
#   ? 1

        .include "kernel.inc"

        .data
interrupt_vectors:
        .fill   TIMER_VECTOR, 8, 0
        .quad   on_timer
finished:
        .long   0

        .text
second_thread:
        call    yield
        lock incl finished
        ret

first_thread:
        movq    $second_thread, %rdi
        call    spawn
        call    yield
1:      movl    finished, %eax                  # to yield here could starve the other core of scheduler_lock
        testl   %eax, %eax
        jz      1b
        andl    $1, %eax
        assert  %eax                            # it has finished once, and not twice
        ret
