# One big kernel lock, against a lock for each structure.
#
# Four threads make system calls, each on a different table of the kernel's: think of files, pipes,
# sockets and pages. One lock round the whole kernel is easy to get right, but it lets in one core
# at a time, even when they want different tables. The program times both ways.
#   $ lockstep run big_lock.s --bare --cores 4 --seed 1
#   > a lock for each table is at least 3 times faster
#   $ lockstep run big_lock.s --bare --cores 4 --seed 2
#   > a lock for each table is at least 3 times faster
#   $ lockstep run big_lock.s --bare --cores 4 --seed 3
#   > a lock for each table is at least 3 times faster
# On one core there is nothing to gain:
#   $ lockstep run big_lock.s --bare --cores 1
#   > one big lock:
#   ! times faster

        .equ    TABLES, 4                       # and as many threads
        .equ    CALLS, 300                      # for each thread
        .equ    FACTOR, 3

        .equ    TABLE_LOCK, 0                   # a table: a spinlock, and then its entries
        .equ    TABLE_ENTRIES, 4
        .equ    ENTRIES, 63
        .equ    TABLE_SIZE, 4 + 4 * ENTRIES     # a whole number of cache lines

        .include "kernel.inc"

        .data
interrupt_vectors:
        .fill   TIMER_VECTOR, 8, 0
        .quad   on_timer
finished:
        .zero   SEMAPHORE_SIZE
        .balign 64
big_lock:
        .long   0
        .balign 64
tables: .zero   TABLES * TABLE_SIZE

times:  .ascii  "one big lock:          %ld cycles\n"
        .asciz  "a lock for each table: %ld cycles\n"
faster: .asciz  "a lock for each table is at least %d times faster\n"

        .text
# system_calls(table, lock) updates every entry of the table under the lock, CALLS times.
system_calls:
        pushq   %rbx
        pushq   %rbp
        pushq   %r12
        movq    %rdi, %rbx
        movq    %rsi, %rbp
        movl    $CALLS, %r12d
again:
        mask_interrupts
        movq    %rbp, %rdi
        call    spin_lock
        xorl    %ecx, %ecx
1:      incl    TABLE_ENTRIES(%rbx,%rcx,4)
        incl    %ecx
        cmpl    $ENTRIES, %ecx
        jb      1b
        movq    %rbp, %rdi
        call    spin_unlock
        restore_interrupts
        decl    %r12d
        jnz     again
        movq    $finished, %rdi
        call    semaphore_post
        popq    %r12
        popq    %rbp
        popq    %rbx
        ret

# The two kinds of thread. Each is given its table.
use_big_lock:
        movq    $big_lock, %rsi
        jmp     system_calls

use_table_lock:
        leaq    TABLE_LOCK(%rdi), %rsi
        jmp     system_calls

# now() returns the cycle counter.
now:
        rdtsc
        shlq    $32, %rdx
        orq     %rdx, %rax
        ret

# time_threads(function) runs a thread for each table, and returns the cycles until all have ended.
time_threads:
        pushq   %rbx
        pushq   %rbp
        pushq   %r12
        movq    %rdi, %rbx
        call    now
        movq    %rax, %rbp
        movq    $tables, %r12
1:      movq    %rbx, %rdi
        movq    %r12, %rsi
        call    spawn
        addq    $TABLE_SIZE, %r12
        cmpq    $tables + TABLES * TABLE_SIZE, %r12
        jb      1b
        .rept   TABLES
        movq    $finished, %rdi
        call    semaphore_wait
        .endr
        call    now
        subq    %rbp, %rax
        popq    %r12
        popq    %rbp
        popq    %rbx
        ret

first_thread:
        pushq   %rbx
        pushq   %rbp
        subq    $8, %rsp
        movq    $use_big_lock, %rdi
        call    time_threads
        movq    %rax, %rbx
        movq    $use_table_lock, %rdi
        call    time_threads
        movq    %rax, %rbp

        movq    $times, %rdi
        movq    %rbx, %rsi
        movq    %rbp, %rdx
        xorl    %eax, %eax
        call    printf
        imulq   $FACTOR, %rbp
        cmpq    %rbp, %rbx
        jb      1f
        movq    $faster, %rdi
        movl    $FACTOR, %esi
        xorl    %eax, %eax
        call    printf
1:      addq    $8, %rsp
        popq    %rbp
        popq    %rbx
        ret
