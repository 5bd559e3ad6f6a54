# The kernel's mutex lets in one thread at a time, and wakes whoever waits.
#   $ lockstep check check_mutex.s --bare --cores 1
#   > verified
#   $ lockstep check check_mutex.s --bare --cores 2 --interrupts 0
#   > verified
# If a waiter releases the guard before it takes scheduler_lock, its wake-up can come between that
# unlock and its switch. Then another core runs it from registers that it has not yet saved:
#   $ lockstep check check_mutex.s --bare --cores 2 -D LOCK_LATE=1
#   > violation
#   ? 1

        .include "kernel.inc"

        .data
interrupt_vectors:
        .fill   TIMER_VECTOR, 8, 0
        .quad   on_timer
count_mutex:
        .zero   MUTEX_SIZE
count:  .long   0

        .text
add_one:
        movq    $count_mutex, %rdi
        call    mutex_lock
        movl    count, %eax
        incl    %eax
        movl    %eax, count
        movq    $count_mutex, %rdi
        jmp     mutex_unlock

first_thread:
        movq    $add_one, %rdi
        call    spawn
        call    add_one
1:      cmpl    $2, count                       # a lost update would keep it here for ever
        jne     1b
        ret
