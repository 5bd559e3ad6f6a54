# Coarse against fine locking: one lock for a whole hash table, or one for each bucket.
#
# Four threads update buckets that they pick at random. Under one lock they take turns. With a lock
# for each bucket, they wait only when two pick the same one.
#   $ lockstep run coarse_fine.s
#   > fine locking is at least 3 times faster
# Many locks help only if the threads spread out over them, and only if there are cores to run on:
#   $ lockstep run coarse_fine.s -D BUCKETS=1
#   > a lock per bucket
#   ! times faster
#   $ lockstep run coarse_fine.s --cores 1 --quantum 1000000
#   > a lock per bucket
#   ! times faster

        .equ    THREADS, 4
        .equ    ROUNDS, 400
        .equ    BUCKETS, 64                     # a power of two
        .equ    WORK, 50                        # rounds of a loop that stands for a search

        .equ    BUCKET_LOCK, 0
        .equ    BUCKET_COUNT, 4
        .equ    BUCKET_SIZE, 64                 # a cache line each: see false_sharing.s

        .include "spinlock.inc"
        .include "timing.inc"

        .data
        .balign 64
table_lock:
        .long   0
        .balign 64
table:  .zero   BUCKETS * BUCKET_SIZE

        .section .rodata
coarse_name:    .asciz  "one lock"
fine_name:      .asciz  "a lock per bucket"
subject:        .asciz  "fine locking is"

        .text
# The body of a thread. The two kinds differ only in the lock that they name.
        .macro  update_buckets which_lock
        movl    %edi, %r8d                      # the thread's id seeds its random numbers
        movl    $ROUNDS, %r9d
1:      call    pick_bucket
        leaq    \which_lock, %rdi
        call    spin_lock
        call    update_bucket
        call    spin_unlock
        decl    %r9d
        jnz     1b
        ret
        .endm

coarse: update_buckets table_lock
fine:   update_buckets BUCKET_LOCK(%rsi)

# Steps the random number in %r8d, and points %rsi at the bucket that it chooses.
pick_bucket:
        imull   $1664525, %r8d
        addl    $1013904223, %r8d
        movl    %r8d, %esi
        shrl    $16, %esi                       # the low bits are the least random
        andl    $BUCKETS - 1, %esi
        imull   $BUCKET_SIZE, %esi
        addq    $table, %rsi
        ret

# Adds one to the bucket at %rsi, slowly.
update_bucket:
        movl    BUCKET_COUNT(%rsi), %eax
        movl    $WORK, %ecx
1:      decl    %ecx
        jg      1b
        incl    %eax
        movl    %eax, BUCKET_COUNT(%rsi)
        ret

# total() returns the sum of all the buckets.
total:
        xorl    %eax, %eax
        movq    $table, %rsi
1:      addl    BUCKET_COUNT(%rsi), %eax
        addq    $BUCKET_SIZE, %rsi
        cmpq    $table + BUCKETS * BUCKET_SIZE, %rsi
        jb      1b
        ret

main:
        pushq   %rbx
        movq    $coarse_name, %rdi
        movq    $coarse, %rsi
        call    measure
        movq    %rax, %rbx
        movq    $fine_name, %rdi
        movq    $fine, %rsi
        call    measure

        movq    $subject, %rdi
        movl    $3, %esi
        movq    %rax, %rdx
        movq    %rbx, %rcx
        call    claim
        call    total
        assert_eq $2 * THREADS * ROUNDS, %eax   # neither way lost an update
        xorl    %eax, %eax
        popq    %rbx
        ret
