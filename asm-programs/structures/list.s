# A sorted linked list, under one lock or locked hand over hand.
#
# The list starts as 10, 20, 30. One thread removes 20, one inserts 25 and one removes 30, so it
# must end as 10, 25. The simple way is one lock for the whole list:
#   $ lockstep check list.s --threads 3
#   > verified
# With a lock in each node, threads can work on different parts at once. A thread walks the list as
# a climber does a rope: it takes hold of the next node before it lets go of the last.
#   $ lockstep check list.s --threads 3 -D HAND_OVER_HAND=1
#   > verified
# If it lets go first, the next node can be removed in between. It then changes a node that is no
# longer in the list, and the change is lost.
#   $ lockstep check list.s --threads 3 -D HAND_OVER_HAND=1 -D LET_GO_FIRST=1
#   > violation (assertion)
#   ? 1

        .equ    HAND_OVER_HAND, 0
        .equ    LET_GO_FIRST, 0
        .equ    THREADS, 3

        .equ    NEXT, 0                         # a node
        .equ    KEY, 8                          # never changes, so it can be read without a lock
        .equ    NODE_LOCK, 12                   # protects NEXT

        .include "spinlock.inc"

        .macro  node key, next
        .quad   \next
        .long   \key, 0
        .endm

        .data
head:   node    0, node_10                      # a dummy at each end spares every special case
node_10:
        node    10, node_20
node_20:
        node    20, node_30
node_30:
        node    30, tail
tail:   node    0x7fffffff, 0
node_25:
        node    25, 0
jobs:   .quad   remove_20, insert_25, remove_30
running:
        .long   THREADS
list_lock:
        .long   0

# Each calls spin_lock or spin_unlock if its kind of lock is in use, and otherwise does nothing.
        .macro  on_list routine
        .ifeq   HAND_OVER_HAND
        movq    $list_lock, %rdi
        call    \routine
        .endif
        .endm

        .macro  on_node routine, register
        .if     HAND_OVER_HAND
        leaq    NODE_LOCK(\register), %rdi
        call    \routine
        .endif
        .endm

        .text
# Finds the place for the key in %esi. %rdx is the last node with a smaller key, which is left
# locked, and %rcx is the node after it.
find:
        movq    $head, %rdx
        on_node spin_lock, %rdx
1:      movq    NEXT(%rdx), %rcx
        cmpl    %esi, KEY(%rcx)
        jge     2f
        .if     LET_GO_FIRST
        on_node spin_unlock, %rdx
        on_node spin_lock, %rcx
        .else
        on_node spin_lock, %rcx
        on_node spin_unlock, %rdx
        .endif
        movq    %rcx, %rdx
        jmp     1b
2:      ret

# list_insert(node)
list_insert:
        movq    %rdi, %r8
        movl    KEY(%r8), %esi
        on_list spin_lock
        call    find
        movq    %rcx, NEXT(%r8)
        movq    %r8, NEXT(%rdx)
        on_node spin_unlock, %rdx
        on_list spin_unlock
        ret

# list_remove(key) does nothing if the key is not there.
list_remove:
        movl    %edi, %esi
        on_list spin_lock
        call    find
        cmpl    %esi, KEY(%rcx)
        jne     1f
        on_node spin_lock, %rcx                 # a thread ahead may be changing its NEXT
        movq    NEXT(%rcx), %rax
        movq    %rax, NEXT(%rdx)
        on_node spin_unlock, %rcx
1:      on_node spin_unlock, %rdx
        on_list spin_unlock
        ret

remove_20:
        movl    $20, %edi
        jmp     list_remove
insert_25:
        movq    $node_25, %rdi
        jmp     list_insert
remove_30:
        movl    $30, %edi
        jmp     list_remove

main:                                           # %rdi is this thread
        call    *jobs(,%rdi,8)
        lock decl running
        jnz     1f
        movq    head + NEXT, %rax               # the last thread to finish checks the list
        assert_eql $10, KEY(%rax)
        movq    NEXT(%rax), %rax
        assert_eql $25, KEY(%rax)
        assert_eqq $tail, NEXT(%rax)
1:      xorl    %eax, %eax
        ret
