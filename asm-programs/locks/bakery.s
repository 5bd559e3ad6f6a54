# Lamport's bakery: take a number larger than any other, and wait for all who have a smaller one.
#
# A thread that has read the numbers, but not yet written its own, looks like one that does not want
# the lock. Another passes it, and then it takes the same number and wins the tie.
#   $ lockstep check bakery.s --lock bakery
#   > violation (mutual-exclusion)
#   ? 1
# The repair is to wait while a thread is choosing:
#   $ lockstep check bakery.s --lock bakery -D CHOOSING=1
#   > verified

        .equ    CHOOSING, 0
        .equ    MOST_THREADS, 8

        .data
threads:  .long 0
choosing: .fill MOST_THREADS, 4, 0
number:   .fill MOST_THREADS, 4, 0

        .text
bakery_init:
        movl    %esi, threads
        ret

bakery_acquire:                                 # %rsi is this thread, and %rcx each in turn
        movl    threads, %r8d
        .if     CHOOSING
        movl    $1, choosing(,%rsi,4)
        mfence                                  # say so before reading the numbers
        .endif
        xorl    %eax, %eax
        xorl    %ecx, %ecx
find_largest:
        movl    number(,%rcx,4), %edx
        cmpl    %edx, %eax
        cmovbl  %edx, %eax
        incl    %ecx
        cmpl    %r8d, %ecx
        jb      find_largest
        incl    %eax
        movl    %eax, number(,%rsi,4)
        .if     CHOOSING
        movl    $0, choosing(,%rsi,4)
        .endif
        mfence                                  # show the number before looking at the others'

        xorl    %ecx, %ecx
wait:
        .if     CHOOSING
        cmpl    $0, choosing(,%rcx,4)
        jne     wait
        .endif
1:      movl    number(,%rcx,4), %edx
        testl   %edx, %edx
        jz      next
        cmpl    %eax, %edx
        jb      1b
        ja      next
        cmpl    %esi, %ecx                      # a tie goes to the lower id
        jb      1b
next:
        incl    %ecx
        cmpl    %r8d, %ecx
        jb      wait
        ret

bakery_release:
        movl    $0, number(,%rsi,4)
        ret
