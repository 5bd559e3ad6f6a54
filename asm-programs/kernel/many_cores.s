# A counter as in one_core.s, on a kernel for many cores. Start reading at kernel.inc.
#
# Masking interrupts no longer keeps everyone out, so the ready list and each lock and semaphore get
# a spinlock too, and each core has its own current thread. Six threads share four cores, and move
# between them as they sleep and are preempted.
#   $ lockstep run many_cores.s --bare --cores 4 --quantum 10000 --seed 1 --show count
#   > count = 180
#   $ lockstep run many_cores.s --bare --cores 4 --quantum 10000 --seed 2 --show count
#   > count = 180
#   $ lockstep run many_cores.s --bare --cores 4 --quantum 10000 --seed 3 --show count
#   > count = 180
# Without the lock, updates are lost:
#   $ lockstep run many_cores.s --bare --cores 4 --quantum 10000 --show count -D LOCK=0
#   > count =
#   ! count = 180

        .equ    LOCK, 1
        .equ    WORKERS, 6
        .equ    ROUNDS, 30

        .include "kernel.inc"

        .data
interrupt_vectors:
        .fill   TIMER_VECTOR, 8, 0
        .quad   on_timer
count_mutex:
        .zero   MUTEX_SIZE
finished:
        .zero   SEMAPHORE_SIZE
count:  .long   0

        .text
worker:
        pushq   %rbx
        pushq   %rbp
        movl    $ROUNDS, %ebx
again:
        .if     LOCK
        movq    $count_mutex, %rdi
        call    mutex_lock
        .endif
        movl    count, %ebp
        call    yield                           # at the worst moment, to put the lock to the test
        addl    $1, %ebp
        movl    %ebp, count
        .if     LOCK
        movq    $count_mutex, %rdi
        call    mutex_unlock
        .endif
        decl    %ebx
        jnz     again
        movq    $finished, %rdi
        call    semaphore_post
        popq    %rbp
        popq    %rbx
        ret

first_thread:
        .rept   WORKERS
        movq    $worker, %rdi
        call    spawn
        .endr
        .rept   WORKERS
        movq    $finished, %rdi
        call    semaphore_wait
        .endr
        ret
