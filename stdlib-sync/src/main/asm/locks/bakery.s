# Lamport's bakery, for any number of threads, from loads and stores alone.
#
# A thread takes a number larger than any that it sees, and waits for every thread with a smaller
# one. Two may take the same number, and then the lower id goes first. A thread that is still
# choosing might end up with a smaller number, so it is waited for too.
#
# It needs bakery_init.

        .include "limits.inc"

        .equ    THREADS, 0                      # 32 bits
        .equ    CHOOSING, LINE                  # 32 bits for each thread
        .equ    NUMBER, CHOOSING + 4 * MOST_THREADS # 64 bits for each; 0 if it does not want the lock

        .text
        .role   synchronisation

# void bakery_init(void *lock, long threads)
        .globl  bakery_init
bakery_init:
        refuse_more_than MOST_THREADS, %rsi, bakery
        movl    %esi, THREADS(%rdi)
        ret

# void bakery_acquire(void *lock, long id)
        .globl  bakery_acquire
bakery_acquire:
        .verb   acquire
        movl    THREADS(%rdi), %r8d
        movl    $1, CHOOSING(%rdi,%rsi,4)
        mfence                                  # or the loads of numbers could pass that store
        xorl    %eax, %eax
        xorl    %ecx, %ecx                      # each thread in turn
.Lfind_largest:
        movq    NUMBER(%rdi,%rcx,8), %rdx
        cmpq    %rdx, %rax
        cmovbq  %rdx, %rax
        incl    %ecx
        cmpl    %r8d, %ecx
        jb      .Lfind_largest
        incq    %rax
        movq    %rax, NUMBER(%rdi,%rsi,8)
        movl    $0, CHOOSING(%rdi,%rsi,4)
        mfence                                  # or the loads below could pass the new number

        xorl    %ecx, %ecx
.Lwait_for_choice:
        cmpl    $0, CHOOSING(%rdi,%rcx,4)
        jne     .Lwait_for_choice
.Lwait_for_number:
        movq    NUMBER(%rdi,%rcx,8), %rdx
        testq   %rdx, %rdx
        jz      .Lnext
        cmpq    %rax, %rdx
        jb      .Lwait_for_number
        ja      .Lnext
        cmpl    %esi, %ecx
        jb      .Lwait_for_number
.Lnext:
        incl    %ecx
        cmpl    %r8d, %ecx
        jb      .Lwait_for_choice
        ret

# void bakery_release(void *lock, long id)
        .globl  bakery_release
bakery_release:
        .verb   release
        movq    $0, NUMBER(%rdi,%rsi,8)
        ret
