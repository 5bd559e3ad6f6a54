# The kernel's condition variable never misses a signal that is sent under the mutex.
#   $ lockstep check check_condition.s --bare --cores 1
#   > verified
#   $ lockstep check check_condition.s --bare --cores 2 --interrupts 0
#   > verified
# If a waiter releases the mutex before it joins the queue, the signal can find the queue empty. One
# core and one tick are enough:
#   $ lockstep check check_condition.s --bare --cores 1 -D QUEUE_LATE=1
#   > violation (deadlock)
#   ? 1

        .include "kernel.inc"

        .data
interrupt_vectors:
        .fill   TIMER_VECTOR, 8, 0
        .quad   on_timer
changed:
        .zero   CONDITION_SIZE
done_mutex:
        .zero   MUTEX_SIZE
done:   .long   0

        .text
signaller:
        movq    $done_mutex, %rdi
        call    mutex_lock
        movl    $1, done
        movq    $changed, %rdi
        call    condition_signal
        movq    $done_mutex, %rdi
        jmp     mutex_unlock

first_thread:
        movq    $signaller, %rdi
        call    spawn
        movq    $done_mutex, %rdi
        call    mutex_lock
1:      cmpl    $0, done
        jne     2f
        movq    $changed, %rdi
        movq    $done_mutex, %rsi
        call    condition_wait
        jmp     1b
2:      movq    $done_mutex, %rdi
        jmp     mutex_unlock
