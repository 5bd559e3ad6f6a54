# A first-in, first-out queue of threads. The ready list is one, and so is every list of waiters.
#
# A thread is on at most one queue, so the link lives in the thread itself. All zeros is an empty
# queue. The caller keeps everyone else away while it uses one.

        .equ    HEAD, 0                         # a queue: its oldest thread, or 0
        .equ    TAIL, 8                         # its newest, if there is a head
        .equ    QUEUE_SIZE, 16

        .equ    NEXT, 0                         # a thread: the one behind it

        .text
# enqueue(queue, thread)
enqueue:
        movq    $0, NEXT(%rsi)
        cmpq    $0, HEAD(%rdi)
        jne     1f
        movq    %rsi, HEAD(%rdi)
        jmp     2f
1:      movq    TAIL(%rdi), %rax
        movq    %rsi, NEXT(%rax)
2:      movq    %rsi, TAIL(%rdi)
        ret

# dequeue(queue) removes and returns the oldest thread, or returns 0.
dequeue:
        movq    HEAD(%rdi), %rax
        testq   %rax, %rax
        jz      1f
        movq    NEXT(%rax), %rdx
        movq    %rdx, HEAD(%rdi)
1:      ret
