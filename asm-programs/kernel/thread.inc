# Threads, and the switch from one to another.
#
# A thread that is not running is just a stack, with its registers on top, and a note of where that
# top is. The scheduler that includes this file supplies thread_start.

        .equ    SAVED_SP, 8                     # a thread: NEXT, then this, then its stack
        .equ    THREAD_SIZE, 4096
        .equ    MAX_THREADS, 16

        .bss
        .balign THREAD_SIZE                     # stack_mask.s relies on this
threads:
        .zero   MAX_THREADS * THREAD_SIZE
threads_made:
        .zero   8

        .text
# switch_stacks(place, stack) stores the caller's stack pointer at place, and resumes the thread
# that left stack. It returns when someone switches back. Interrupts must be off.
switch_stacks:
        .irp    register, rbx, rbp, r12, r13, r14, r15  # a caller expects to lose the others
        pushq   %\register
        .endr
        movq    %rsp, (%rdi)
        movq    %rsi, %rsp                      # from here on, this is the other thread
        .irp    register, r15, r14, r13, r12, rbp, rbx
        popq    %\register
        .endr
        ret

# thread_new(function, argument) returns a thread whose stack looks as if it had called
# switch_stacks. The first switch to it "returns" to thread_start.
thread_new:
        movl    $1, %eax
        lock xaddq %rax, threads_made
        cmpq    $MAX_THREADS, %rax
        jae     abort
        imulq   $THREAD_SIZE, %rax
        addq    $threads, %rax
        leaq    THREAD_SIZE - 7 * 8(%rax), %rdx # six registers and a return address
        movq    $thread_start, 6 * 8(%rdx)
        movq    %rdi, 5 * 8(%rdx)               # it will find the function in %rbx
        movq    %rsi, 4 * 8(%rdx)               # and the argument in %rbp
        movq    %rdx, SAVED_SP(%rax)
        ret
