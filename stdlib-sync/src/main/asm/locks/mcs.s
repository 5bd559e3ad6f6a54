# The MCS lock, after Mellor-Crummey and Scott: waiters form a linked queue, and each spins on a
# flag in its own node.
#
# A release writes one flag, so it disturbs one waiter however many there are. Threads enter in the
# order that they joined.
#
# The first line holds the tail, and each thread's node has a line after it. All zero is free.

        .include "limits.inc"

        .equ    TAIL, 0                         # the last node of the queue, or 0
        .equ    NODES, LINE

        .equ    NEXT, 0                         # in a node: the one behind it, or 0
        .equ    MUST_WAIT, 8                    # 32 bits

        .text
        .role   synchronisation

# void mcs_init(void *lock, long threads)
        .globl  mcs_init
mcs_init:
        refuse_more_than MOST_THREADS, %rsi, mcs
        ret

# void mcs_acquire(void *lock, long id)
        .globl  mcs_acquire
mcs_acquire:
        .verb   acquire
        shlq    $LINE_SHIFT, %rsi
        leaq    NODES(%rdi,%rsi), %rsi
        movq    $0, NEXT(%rsi)
        movl    $1, MUST_WAIT(%rsi)
        movq    %rsi, %rax
        xchgq   %rax, TAIL(%rdi)                # join the queue, and learn who is in front
        testq   %rax, %rax
        jz      .Lacquired
        movq    %rsi, NEXT(%rax)
.Lwait:
        cmpl    $0, MUST_WAIT(%rsi)
        jne     .Lwait
.Lacquired:
        ret

# void mcs_release(void *lock, long id)
        .globl  mcs_release
mcs_release:
        .verb   release
        shlq    $LINE_SHIFT, %rsi
        leaq    NODES(%rdi,%rsi), %rsi
        cmpq    $0, NEXT(%rsi)
        jne     .Lpass_on
        movq    %rsi, %rax
        xorl    %ecx, %ecx
        lock cmpxchgq %rcx, TAIL(%rdi)          # if this node is still the last, empty the queue
        je      .Lreleased
.Lpass_on:
        movq    NEXT(%rsi), %rax
        testq   %rax, %rax
        jz      .Lpass_on                       # a thread has joined, but not yet linked itself
        movl    $0, MUST_WAIT(%rax)
.Lreleased:
        ret
