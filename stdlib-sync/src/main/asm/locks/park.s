# A lock that sleeps, with its own queue of waiters under a short spinlock, the guard.
#
# A release that finds a waiter leaves the lock held, and wakes that thread as its new holder. So
# nobody can slip in between, and sleepers enter in order.
#
# All zero is free.

        .include "limits.inc"

        .equ    GUARD, 0                        # a tas lock
        .equ    IS_HELD, 4                      # 32 bits
        .equ    HEAD, 8                         # 8 bits each, so that they wrap round with the queue
        .equ    TAIL, 9
        .equ    QUEUE, LINE                     # 256 ids of 32 bits

        .text
        .role   synchronisation

# void park_init(void *lock, long threads)
        .globl  park_init
park_init:
        refuse_more_than MOST_THREADS, %rsi, park
        ret

# void park_acquire(void *lock, long id)
        .globl  park_acquire
park_acquire:
        .verb   acquire
        pushq   %rbx
        movq    %rdi, %rbx
        call    tas_acquire
        cmpl    $0, IS_HELD(%rbx)
        jne     .Lqueue_up
        movl    $1, IS_HELD(%rbx)
        movq    %rbx, %rdi
        popq    %rbx
        jmp     tas_release
.Lqueue_up:
        call    gettid
        movzbl  TAIL(%rbx), %ecx
        movl    %eax, QUEUE(%rbx,%rcx,4)
        incb    TAIL(%rbx)
        call    setpark                         # from here on, an unpark cannot be lost
        movq    %rbx, %rdi
        call    tas_release
        popq    %rbx
        jmp     park

# void park_release(void *lock, long id)
        .globl  park_release
park_release:
        .verb   release
        pushq   %rbx
        movq    %rdi, %rbx
        call    tas_acquire
        movzbl  HEAD(%rbx), %ecx
        cmpb    TAIL(%rbx), %cl
        jne     .Lhand_over
        movl    $0, IS_HELD(%rbx)
        jmp     .Ldrop_guard
.Lhand_over:
        incb    HEAD(%rbx)
        movl    QUEUE(%rbx,%rcx,4), %edi
        call    unpark
.Ldrop_guard:
        movq    %rbx, %rdi
        popq    %rbx
        jmp     tas_release
