# Three counters that all count correctly, at very different prices.
#
#   locked      takes a lock round each increment
#   lock-free   reads the count, and stores one more by compare-and-swap if it has not changed
#   sloppy      counts privately, and takes the lock only to add a whole batch
#
# The first two move a cache line between cores for nearly every increment. The sloppy counter
# seldom does. In return, a reader may see a total that is up to a batch behind for each thread.
#   $ lockstep run counters.s --show locked_count,lock_free_count,sloppy_count
#   > locked_count = 2000
#   > lock_free_count = 2000
#   > sloppy_count = 2000
#   > the sloppy counter is at least 10 times faster
# With batches of one it is only the locked counter again:
#   $ lockstep run counters.s -D BATCH=1
#   > sloppy
#   ! the sloppy counter is at least

        .equ    THREADS, 4
        .equ    ROUNDS, 500
        .equ    BATCH, 128

        .include "spinlock.inc"
        .include "timing.inc"

        .data
        .balign 64
count_lock:
        .long   0
locked_count:
        .long   0
        .balign 64
lock_free_count:
        .long   0
        .balign 64
sloppy_lock:
        .long   0
sloppy_count:
        .long   0

        .section .rodata
locked_name:    .asciz  "locked"
lock_free_name: .asciz  "lock-free"
sloppy_name:    .asciz  "sloppy"
subject:        .asciz  "compared with the locked one, the sloppy counter is"

        .text
count_locked:
        movl    $ROUNDS, %ecx
        movq    $count_lock, %rdi
1:      call    spin_lock
        incl    locked_count
        call    spin_unlock
        decl    %ecx
        jnz     1b
        ret

count_lock_free:
        movl    $ROUNDS, %ecx
1:      movl    lock_free_count, %eax
2:      leal    1(%rax), %edx
        lock cmpxchgl %edx, lock_free_count
        jne     2b                              # another thread won, and %eax has its value
        decl    %ecx
        jnz     1b
        ret

count_sloppy:
        movl    $ROUNDS, %ecx
        xorl    %edx, %edx                      # this thread's private count
1:      incl    %edx
        cmpl    $BATCH, %edx
        jb      2f
        call    add_batch
2:      decl    %ecx
        jnz     1b
        call    add_batch                       # what is left over
        ret

# Moves the private count in %edx to the shared one.
add_batch:
        movq    $sloppy_lock, %rdi
        call    spin_lock
        addl    %edx, sloppy_count
        call    spin_unlock
        xorl    %edx, %edx
        ret

main:
        pushq   %rbx
        movq    $locked_name, %rdi
        movq    $count_locked, %rsi
        call    measure
        movq    %rax, %rbx
        movq    $lock_free_name, %rdi
        movq    $count_lock_free, %rsi
        call    measure
        movq    $sloppy_name, %rdi
        movq    $count_sloppy, %rsi
        call    measure

        movq    $subject, %rdi
        movl    $10, %esi
        movq    %rax, %rdx
        movq    %rbx, %rcx
        call    claim
        xorl    %eax, %eax
        popq    %rbx
        ret
