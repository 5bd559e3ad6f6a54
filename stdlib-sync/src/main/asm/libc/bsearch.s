# Binary search.

        .text
        .role   ordinary

# void *bsearch(const void *key, const void *items, size_t count, size_t size,
#               int (*compare)(const void *key, const void *item))
# Returns an item of a sorted array that compares equal to the key, or NULL.
        .globl  bsearch
bsearch:
        pushq   %rbx
        pushq   %r12
        pushq   %r13
        pushq   %r14
        pushq   %r15
        pushq   %r8
        pushq   %rdi
        movq    %rsi, %r12              # the first item that is still in question
        movq    %rdx, %r13              # how many are
        movq    %rcx, %r14              # size
.Lhalve:
        xorl    %ebx, %ebx
        testq   %r13, %r13
        jz      .Ldone
        movq    %r13, %r15
        shrq    $1, %r15                # how many lie before the middle one
        movq    %r15, %rbx
        imulq   %r14, %rbx
        addq    %r12, %rbx
        movq    (%rsp), %rdi
        movq    %rbx, %rsi
        call    *8(%rsp)
        testl   %eax, %eax
        jz      .Ldone
        xchgq   %r15, %r13
        js      .Lhalve
        leaq    (%rbx,%r14), %r12
        subq    %r13, %r15
        leaq    -1(%r15), %r13
        jmp     .Lhalve
.Ldone:
        movq    %rbx, %rax
        addq    $16, %rsp
        popq    %r15
        popq    %r14
        popq    %r13
        popq    %r12
        popq    %rbx
        ret
