# Producers and consumers on the kernel's own lock, condition variables and semaphore.
#
# Three producers each put the numbers from 20 down to 1 in a buffer with four slots, and three
# consumers add up what they take. A number that was lost, or taken twice, would spoil the sum, and
# a lost wake-up would leave a thread asleep for ever.
#   $ lockstep run bounded_buffer.s --bare --cores 4 --quantum 10000 --seed 1 --show taken,sum
#   > taken = 60
#   > sum = 630
#   $ lockstep run bounded_buffer.s --bare --cores 4 --quantum 10000 --seed 2 --show taken,sum
#   > taken = 60
#   > sum = 630
#   $ lockstep run bounded_buffer.s --bare --cores 4 --quantum 10000 --seed 3 --show taken,sum
#   > taken = 60
#   > sum = 630

        .equ    PAIRS, 3
        .equ    ITEMS, 20                       # for each thread
        .equ    SLOTS, 4                        # a power of two

        .include "kernel.inc"

        .data
interrupt_vectors:
        .fill   TIMER_VECTOR, 8, 0
        .quad   on_timer
finished:
        .zero   SEMAPHORE_SIZE
not_full:
        .zero   CONDITION_SIZE
not_empty:
        .zero   CONDITION_SIZE
buffer_mutex:                                   # for everything below
        .zero   MUTEX_SIZE
buffer: .zero   4 * SLOTS
added:  .long   0                               # the buffer holds added - taken numbers
taken:  .long   0
sum:    .long   0

        .text
producer:
        pushq   %rbx
        movl    $ITEMS, %ebx
produce:
        movq    $buffer_mutex, %rdi
        call    mutex_lock
1:      movl    added, %eax
        subl    taken, %eax
        cmpl    $SLOTS, %eax
        jb      2f
        movq    $not_full, %rdi
        movq    $buffer_mutex, %rsi
        call    condition_wait
        jmp     1b
2:      movl    added, %eax
        andl    $SLOTS - 1, %eax
        movl    %ebx, buffer(,%rax,4)
        incl    added
        movq    $not_empty, %rdi
        call    condition_signal
        movq    $buffer_mutex, %rdi
        call    mutex_unlock
        decl    %ebx
        jnz     produce
        movq    $finished, %rdi
        call    semaphore_post
        popq    %rbx
        ret

consumer:
        pushq   %rbx
        movl    $ITEMS, %ebx
consume:
        movq    $buffer_mutex, %rdi
        call    mutex_lock
1:      movl    taken, %eax
        cmpl    added, %eax
        jne     2f
        movq    $not_empty, %rdi
        movq    $buffer_mutex, %rsi
        call    condition_wait
        jmp     1b
2:      andl    $SLOTS - 1, %eax
        movl    buffer(,%rax,4), %eax
        addl    %eax, sum
        incl    taken
        movq    $not_full, %rdi
        call    condition_signal
        movq    $buffer_mutex, %rdi
        call    mutex_unlock
        decl    %ebx
        jnz     consume
        movq    $finished, %rdi
        call    semaphore_post
        popq    %rbx
        ret

first_thread:
        .rept   PAIRS
        movq    $producer, %rdi
        call    spawn
        movq    $consumer, %rdi
        call    spawn
        .endr
        .rept   2 * PAIRS
        movq    $finished, %rdi
        call    semaphore_wait
        .endr
        ret
