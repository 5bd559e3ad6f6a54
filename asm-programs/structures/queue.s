# Michael and Scott's queue with two locks: one for the head, and one for the tail.
#
# The first node is always a dummy, so adding never touches `head` and taking never touches `tail`.
# A producer and a consumer can then work at the same time. Here two producers each add a number,
# and two consumers each take one: both numbers must come out, once each.
#   $ lockstep check queue.s --threads 4
#   > verified
# The two ends still meet in one place. When the queue is empty, a consumer reads the very link
# that a producer writes, under a different lock. So a node must be complete before it is linked,
# even on a machine with no store buffers:
#   $ lockstep check queue.s --threads 4 --model sc -D LINK_FIRST=1
#   > violation (assertion)
#   ? 1

        .equ    LINK_FIRST, 0
        .equ    THREADS, 4
        .equ    EMPTY, -1

        .equ    NEXT, 0                         # a node
        .equ    VALUE, 8
        .equ    NODE_SIZE, 16

        .include "spinlock.inc"

        .data
        .balign 64
head:   .quad   dummy                           # the oldest value is in the node after this one
head_lock:
        .long   0
        .balign 64
tail:   .quad   dummy
tail_lock:
        .long   0
        .balign 64
dummy:  .zero   NODE_SIZE
nodes:  .zero   2 * NODE_SIZE                   # one for each producer
jobs:   .quad   producer, producer, consumer, consumer
running:
        .long   THREADS
sum:    .long   0

        .text
# enqueue(node, value) adds a value that is not negative, in a node that the caller gives up.
enqueue:
        movq    %rdi, %rdx
        movq    $0, NEXT(%rdx)
        .ifeq   LINK_FIRST
        movl    %esi, VALUE(%rdx)
        .endif
        movq    $tail_lock, %rdi
        call    spin_lock
        movq    tail, %rax
        movq    %rdx, NEXT(%rax)                # from here on, a consumer can see the node
        .if     LINK_FIRST
        movl    %esi, VALUE(%rdx)
        .endif
        movq    %rdx, tail
        call    spin_unlock
        ret

# dequeue() removes and returns the oldest value, or returns EMPTY.
dequeue:
        movq    $head_lock, %rdi
        call    spin_lock
        movl    $EMPTY, %ecx
        movq    head, %rax
        movq    NEXT(%rax), %rdx
        testq   %rdx, %rdx
        jz      1f
        movl    VALUE(%rdx), %ecx
        movq    %rdx, head                      # it is the new dummy; the old one could be freed
1:      call    spin_unlock
        movl    %ecx, %eax
        ret

producer:                                       # thread 0 adds 1, and thread 1 adds 2
        leal    1(%rdi), %esi
        imulq   $NODE_SIZE, %rdi
        addq    $nodes, %rdi
        jmp     enqueue

consumer:
        call    dequeue
        cmpl    $EMPTY, %eax
        je      consumer
        lock addl %eax, sum
        ret

main:                                           # %rdi is this thread
        call    *jobs(,%rdi,8)
        lock decl running
        jnz     1f
        assert_eql $1 + 2, sum                  # the last thread to finish checks the result
        call    dequeue
        assert_eq $EMPTY, %eax
1:      xorl    %eax, %eax
        ret
