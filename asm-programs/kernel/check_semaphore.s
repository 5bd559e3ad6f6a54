# The kernel's semaphore makes a thread wait for a post, and never misses one.
#   $ lockstep check check_semaphore.s --bare --cores 1
#   > verified
#   $ lockstep check check_semaphore.s --bare --cores 2 --interrupts 0
#   > verified
# If a waiter looks at the value before it has the guard, a post can come in between, and it sleeps
# for ever. Masking interrupts hides that on one core:
#   $ lockstep check check_semaphore.s --bare --cores 1 -D TEST_EARLY=1
#   > verified
#   $ lockstep check check_semaphore.s --bare --cores 2 -D TEST_EARLY=1
#   > violation (deadlock)
#   ? 1

        .include "kernel.inc"

        .data
interrupt_vectors:
        .fill   TIMER_VECTOR, 8, 0
        .quad   on_timer
posted: .zero   SEMAPHORE_SIZE
message:
        .long   0

        .text
sender:
        movl    $1, message
        movq    $posted, %rdi
        jmp     semaphore_post

first_thread:
        movq    $sender, %rdi
        call    spawn
        movq    $posted, %rdi
        call    semaphore_wait
        movl    message, %eax
        assert  %eax
        ret
