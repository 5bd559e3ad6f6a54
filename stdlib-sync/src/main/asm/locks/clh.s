# The CLH lock, after Craig, Landin and Hagersten: each waiter spins on the node in front of it.
#
# The queue needs no links, and a release is one store. But the thread behind may not have seen that
# store yet, so a thread cannot use its node again: it takes the one that it waited on. Threads enter
# in the order that they joined.
#
# The first line holds the tail. The second is the node that the queue starts with. A node for each
# thread follows, and then each thread's two pointers. It needs clh_init.

        .include "limits.inc"

        .equ    TAIL, 0
        .equ    FIRST_NODE, LINE
        .equ    NODES, 2 * LINE

        .equ    IS_BUSY, 0                      # in a node, 32 bits: its thread holds the lock, or waits

        .equ    CLH_THREADS, 127                # at two lines each, no more fit
        .equ    POINTERS, NODES + CLH_THREADS * LINE
        .equ    MINE, 0
        .equ    IN_FRONT, 8

        .text
        .role   synchronisation

# void clh_init(void *lock, long threads)
        .globl  clh_init
clh_init:
        refuse_more_than CLH_THREADS, %rsi, clh
        leaq    FIRST_NODE(%rdi), %rax
        movq    %rax, TAIL(%rdi)
        shlq    $LINE_SHIFT, %rsi
.Lnext_thread:
        subq    $LINE, %rsi
        leaq    NODES(%rdi,%rsi), %rax
        movq    %rax, POINTERS+MINE(%rdi,%rsi)
        jnz     .Lnext_thread
        ret

# void clh_acquire(void *lock, long id)
        .globl  clh_acquire
clh_acquire:
        .verb   acquire
        shlq    $LINE_SHIFT, %rsi
        movq    POINTERS+MINE(%rdi,%rsi), %rax
        movl    $1, IS_BUSY(%rax)
        xchgq   %rax, TAIL(%rdi)                # join the queue, and learn who is in front
        movq    %rax, POINTERS+IN_FRONT(%rdi,%rsi)
.Lwait:
        cmpl    $0, IS_BUSY(%rax)
        jne     .Lwait
        ret

# void clh_release(void *lock, long id)
        .globl  clh_release
clh_release:
        .verb   release
        shlq    $LINE_SHIFT, %rsi
        movq    POINTERS+MINE(%rdi,%rsi), %rax
        movq    POINTERS+IN_FRONT(%rdi,%rsi), %rcx
        movl    $0, IS_BUSY(%rax)
        movq    %rcx, POINTERS+MINE(%rdi,%rsi)
        ret
