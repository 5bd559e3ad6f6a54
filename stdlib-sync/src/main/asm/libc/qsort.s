# Sorting, by merge sort: n log n comparisons at worst, and equal items keep their order.

# What stays the same throughout one sort. It lives in qsort's frame, so threads can sort at once.
        .equ    SORT_ITEM_SIZE, 0
        .equ    SORT_COMPARE, 8
        .equ    SORT_SCRATCH, 16                # a heap block as large as the array
        .equ    SORT_FRAME, 24

        .text
        .role   ordinary

# void qsort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *))
# Sorts count items of size bytes each into rising order. compare(a, b) must be negative, zero or
# positive as a belongs before, with or after b.
        .globl  qsort
qsort:
        cmpq    $2, %rsi
        jb      .Lnothing_to_sort
        testq   %rdx, %rdx
        jz      .Lnothing_to_sort
        pushq   %rbx
        pushq   %r12
        subq    $SORT_FRAME, %rsp
        movq    %rdi, %rbx                      # items
        movq    %rsi, %r12                      # count
        movq    %rdx, SORT_ITEM_SIZE(%rsp)
        movq    %rcx, SORT_COMPARE(%rsp)

        movq    %rsi, %rdi
        imulq   %rdx, %rdi
        call    malloc
        testq   %rax, %rax
        jz      .Lno_scratch
        movq    %rax, SORT_SCRATCH(%rsp)

        movq    %rsp, %rdi
        movq    %rbx, %rsi
        movq    %r12, %rdx
        call    merge_sort

        movq    SORT_SCRATCH(%rsp), %rdi
        call    free
        addq    $SORT_FRAME, %rsp
        popq    %r12
        popq    %rbx
.Lnothing_to_sort:
        ret
.Lno_scratch:
        leaq    no_scratch_message(%rip), %rdi
        call    __lockstep_panic

# static void merge_sort(struct sort *sort, char *items, size_t count)
# Sorts each half, then merges the two.
merge_sort:
        cmpq    $2, %rdx
        jb      .Lnothing_to_sort
        pushq   %rbx
        pushq   %r12
        pushq   %r13
        pushq   %r14
        pushq   %r15
        movq    %rdi, %rbx                      # sort
        movq    %rsi, %r12                      # the left half
        movq    %rdx, %r14
        shrq    $1, %rdx                        # its count
        subq    %rdx, %r14                      # the right half's count
        movq    %rdx, %r13
        imulq   SORT_ITEM_SIZE(%rbx), %r13
        addq    %r12, %r13                      # the right half
        movq    %r14, %r15
        imulq   SORT_ITEM_SIZE(%rbx), %r15
        addq    %r13, %r15                      # its end
        call    merge_sort

        movq    %rbx, %rdi
        movq    %r13, %rsi
        movq    %r14, %rdx
        call    merge_sort

        movq    %rbx, %rdi
        movq    %r12, %rsi
        movq    %r13, %rdx
        movq    %r15, %rcx
        call    merge
        popq    %r15
        popq    %r14
        popq    %r13
        popq    %r12
        popq    %rbx
        ret

# static void merge(struct sort *sort, char *left, char *right, char *end)
# Merges the sorted runs [left, right) and [right, end). The left run moves to the scratch block to
# make room; the output then never overtakes the part of the right run that is still unread.
merge:
        pushq   %rbx
        pushq   %rbp
        pushq   %r12
        pushq   %r13
        pushq   %r14
        pushq   %r15
        subq    $8, %rsp                        # align the stack for calls
        movq    %rdi, %rbx                      # sort
        movq    %rsi, %rbp                      # the output
        movq    SORT_SCRATCH(%rbx), %r12        # the next item on the left
        movq    %rdx, %r14                      # the next item on the right
        movq    %rcx, %r15                      # the end of the right run
        subq    %rsi, %rdx
        leaq    (%r12,%rdx), %r13               # the end of the left run
        movq    %r12, %rdi
        call    memcpy
.Lchoose:
        cmpq    %r15, %r14
        je      .Ltake_left
        movq    %r12, %rdi
        movq    %r14, %rsi
        call    *SORT_COMPARE(%rbx)
        testl   %eax, %eax
        jle     .Ltake_left                     # ties go left, which keeps equal items in order
        movq    %r14, %rsi
        addq    SORT_ITEM_SIZE(%rbx), %r14
        jmp     .Loutput
.Ltake_left:
        movq    %r12, %rsi
        addq    SORT_ITEM_SIZE(%rbx), %r12
.Loutput:
        movq    %rbp, %rdi
        movq    SORT_ITEM_SIZE(%rbx), %rdx
        addq    %rdx, %rbp
        call    memcpy
        cmpq    %r13, %r12
        jne     .Lchoose                        # what remains on the right is already in place
        addq    $8, %rsp
        popq    %r15
        popq    %r14
        popq    %r13
        popq    %r12
        popq    %rbp
        popq    %rbx
        ret

        .section .rodata
no_scratch_message:
        .string "qsort: out of memory"
