# A kernel for one core: a ready list, a timer that switches threads, a lock and a semaphore.
#
# On one core, only an interrupt can come between two instructions. So masking interrupts is all the
# protection that the kernel's own data needs, and nothing ever spins. Four threads add to a counter
# under the lock, and the first thread waits for them on the semaphore.
#   $ lockstep run one_core.s --bare --cores 1 --quantum 1000 --show count
#   > count = 4000
#   $ lockstep run one_core.s --bare --cores 1 --quantum 300 --seed 1 --show count
#   > count = 4000
# Without the lock, the timer comes between a load and its store, and updates are lost:
#   $ lockstep run one_core.s --bare --cores 1 --quantum 1000 --show count -D LOCK=0
#   > count =
#   ! count = 4000
# With two workers, check proves it:
#   $ lockstep check one_core.s --bare --cores 1 -D WORKERS=2 -D ROUNDS=1 --show count
#   > Every interleaving ends the same way
#   > count = 2
# Masking does nothing to other cores, so here they stay halted. many_cores.s puts them to work.

        .equ    LOCK, 1
        .equ    WORKERS, 4
        .equ    ROUNDS, 1000

        .include "interrupt.inc"
        .include "queue.inc"
        .include "thread.inc"

        .equ    WAITERS, 0                      # a mutex or a semaphore starts with its queue
        .equ    HELD, QUEUE_SIZE                # then a mutex has this
        .equ    VALUE, QUEUE_SIZE               # and a semaphore this

        .data
interrupt_vectors:
        .fill   TIMER_VECTOR, 8, 0
        .quad   on_timer
current:
        .quad   boot_thread
boot_thread:
        .quad   0, 0                            # NEXT and SAVED_SP; it has a stack already
ready_list:
        .zero   QUEUE_SIZE

count_mutex:
        .zero   QUEUE_SIZE + 8
finished:                                       # a semaphore
        .zero   QUEUE_SIZE + 8
count:  .long   0

        .text
# The scheduler. Interrupts must be off for all of these.

# Switches to the oldest ready thread. Returns when the caller is next chosen.
run_next:
        movq    $ready_list, %rdi
        call    dequeue
        assert  %rax                            # no device wakes threads here: none is a deadlock
        movq    current, %rdi
        cmpq    %rax, %rdi
        je      1f
        movq    %rax, current
        addq    $SAVED_SP, %rdi
        movq    SAVED_SP(%rax), %rsi
        call    switch_stacks
1:      ret

# suspend(queue) puts the current thread on a queue, and runs another.
suspend:
        movq    current, %rsi
        call    enqueue
        jmp     run_next

# make_ready(thread)
make_ready:
        movq    %rdi, %rsi
        movq    $ready_list, %rdi
        jmp     enqueue

yield:
        movq    $ready_list, %rdi
        jmp     suspend

on_timer:
        handle_with yield

thread_start:
        sti
        movq    %rbp, %rdi
        call    *%rbx
        cli
        jmp     run_next                        # it is on no queue, so it never runs again

# The lock and the semaphore. A thread may sleep with interrupts masked, because the thread that
# runs next restores its own flags.

# mutex_lock(mutex)
mutex_lock:
        mask_interrupts
        cmpl    $0, HELD(%rdi)
        jne     1f
        movl    $1, HELD(%rdi)
        jmp     2f
1:      call    suspend                         # it wakes up holding the mutex
2:      restore_interrupts
        ret

# mutex_unlock(mutex)
mutex_unlock:
        mask_interrupts
        cmpq    $0, WAITERS + HEAD(%rdi)
        jne     1f
        movl    $0, HELD(%rdi)
        jmp     2f
1:      call    dequeue
        movq    %rax, %rdi
        call    make_ready                      # it stays held, so nobody can jump the queue
2:      restore_interrupts
        ret

# semaphore_wait(semaphore)
semaphore_wait:
        mask_interrupts
        cmpl    $0, VALUE(%rdi)
        je      1f
        decl    VALUE(%rdi)
        jmp     2f
1:      call    suspend                         # it wakes up with its unit
2:      restore_interrupts
        ret

# semaphore_post(semaphore)
semaphore_post:
        mask_interrupts
        cmpq    $0, WAITERS + HEAD(%rdi)
        jne     1f
        incl    VALUE(%rdi)
        jmp     2f
1:      call    dequeue
        movq    %rax, %rdi
        call    make_ready
2:      restore_interrupts
        ret

# The program.

worker:
        pushq   %rbx
        movl    $ROUNDS, %ebx
again:
        .if     LOCK
        movq    $count_mutex, %rdi
        call    mutex_lock
        .endif
        movl    count, %eax
        addl    $1, %eax
        movl    %eax, count
        .if     LOCK
        movq    $count_mutex, %rdi
        call    mutex_unlock
        .endif
        decl    %ebx
        jnz     again
        movq    $finished, %rdi
        call    semaphore_post
        popq    %rbx
        ret

main:                                           # %rdi is this core; interrupts are off
        testl   %edi, %edi
        jz      1f
        hlt
1:      .rept   WORKERS
        movq    $worker, %rdi
        call    thread_new
        movq    %rax, %rdi
        call    make_ready
        .endr
        sti
        .rept   WORKERS
        movq    $finished, %rdi
        call    semaphore_wait
        .endr
        cli
        hlt
