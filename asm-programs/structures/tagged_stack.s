# ABA in a lock-free stack, and its repair with a tag.
#
# The stack is a pool of nodes, which threads borrow and give back. None is ever freed.
#
# To pop, read the top node A and its successor B, and swing `top` from A to B if it is still A.
# But "still A" may be "A again": meanwhile another thread pops A, pops B, and pushes A back. The
# swap succeeds, and puts B on the stack while that thread has it. Then B is lent twice:
#   $ lockstep check tagged_stack.s --threads 2 -D TAGGED=0
#   > violation (assertion)
#   > the ABA problem
#   ? 1
# The repair counts the pops, in a tag beside the pointer, and swaps both at once with cmpxchg16b.
# A comes back with another tag, so the stale swap fails and is tried again:
#   $ lockstep check tagged_stack.s --threads 2
#   > verified
#
# A pop may still read the link of a node that has just gone. That does no harm in a pool, but it
# would after free: see stack.c.

        .equ    TAGGED, 1

        .equ    NEXT, 0                         # a node
        .equ    LENT, 8                         # 1 while a thread has it

        .data
        .balign 16                              # as cmpxchg16b demands
top:    .quad   node_a
tag:    .quad   0
node_a: .quad   node_b, 0
node_b: .quad   node_c, 0
node_c: .quad   0, 0

        .text
# struct node *pop(void)
# Takes the top node. If there is none, it waits for one.
pop:
        pushq   %rbx
1:      movq    tag, %rdx                       # first, so that it shows any pop from here on
        movq    top, %rax
        testq   %rax, %rax
        jz      1b
        movq    NEXT(%rax), %rbx
        .if     TAGGED
        leaq    1(%rdx), %rcx
        lock cmpxchg16b top                     # if tag:top is %rdx:%rax, it becomes %rcx:%rbx
        .else
        lock cmpxchgq %rbx, top
        .endif
        jnz     1b
        popq    %rbx
        ret

# void push(struct node *node)
# It needs no tag: if the top is A again, A is still the right successor.
push:
        movq    top, %rax
1:      movq    %rax, NEXT(%rdi)
        lock cmpxchgq %rdi, top                 # a failure puts the new top in %rax
        jnz     1b
        ret

# struct node *borrow(void)
borrow:
        call    pop
        movl    $1, %ecx
        xchgl   %ecx, LENT(%rax)
        assert_eq $0, %ecx                      # no other thread has it
        ret

# void give_back(struct node *node)
give_back:
        movl    $0, LENT(%rdi)
        jmp     push

# Each thread borrows two nodes, and gives them back in that order.
        .globl  main
main:
        pushq   %rbx
        call    borrow
        movq    %rax, %rbx
        call    borrow
        movq    %rbx, %rdi
        movq    %rax, %rbx
        call    give_back
        movq    %rbx, %rdi
        call    give_back
        xorl    %eax, %eax
        popq    %rbx
        ret
