# Three attempts to build a condition variable from semaphores.
#
# A signal with no waiter must be forgotten, and a wait must unlock and sleep as if in one step.
# The program at the end tests both. Callers of cond_wait and cond_signal hold the mutex.
#
# 1. One semaphore. It remembers a signal that nobody waited for, so a later wait returns at once.
#   $ lockstep check from_semaphores.s -D ATTEMPT=1
#   > violation (assertion)
#   ? 1
# 2. Post only if a thread is waiting on the semaphore. One that has unlocked the mutex, but not yet
# reached the semaphore, is missed, and its wake-up is lost.
#   $ lockstep check from_semaphores.s -D ATTEMPT=2
#   > violation (deadlock)
#   ? 1
# 3. A semaphore for each waiter, which it puts in a queue before it unlocks. A post that comes
# early is remembered, but only for the thread that it was meant for.
#   $ lockstep check from_semaphores.s -D ATTEMPT=3
#   > verified
#   $ lockstep run from_semaphores.s -D ATTEMPT=3 -D WAITERS=8 --show first
#   > first = 0

        .equ    ATTEMPT, 1
        .equ    WAITERS, 1

        .include "../threads/start_join.inc"

        .data
        .balign 8
mutex:  .zero   40                              # a pthread_mutex_t

        .if     ATTEMPT == 1 # ---------------------------------------------------- one semaphore

wakeup: .zero   32                              # a sem_t, of value 0

        .text
cond_wait:
        subq    $8, %rsp
        movl    $mutex, %edi
        call    pthread_mutex_unlock
        movl    $wakeup, %edi
        call    sem_wait
        movl    $mutex, %edi
        call    pthread_mutex_lock
        addq    $8, %rsp
        ret

cond_signal:
        movl    $wakeup, %edi
        jmp     sem_post

        .elseif ATTEMPT == 2 # ------------------------------------- signal only if someone waits

wakeup: .zero   32                              # a sem_t, of value 0
asleep: .long   0                               # stands for the length of the semaphore's queue

        .text
cond_wait:
        subq    $8, %rsp
        movl    $mutex, %edi
        call    pthread_mutex_unlock
        lock incl asleep                        # too late for a signal since the unlock
        movl    $wakeup, %edi
        call    sem_wait
        movl    $mutex, %edi
        call    pthread_mutex_lock
        addq    $8, %rsp
        ret

cond_signal:
        cmpl    $0, asleep
        je      1f
        lock decl asleep
        movl    $wakeup, %edi
        jmp     sem_post
1:      ret

        .else # -------------------------------------------------------- one semaphore per waiter

        .equ    NEXT, 0                         # a node of the queue: the node behind it, or 0,
        .equ    WAKEUP, 8                       # and a sem_t
        .equ    NODE_SIZE, 40

first:  .quad   0                               # the node that has waited longest, or 0
last:   .quad   first                           # the link where the next node goes

        .text
cond_wait:
        subq    $NODE_SIZE, %rsp                # the node lives on the waiter's stack
        leaq    WAKEUP(%rsp), %rdi              # sem_init(&node.wakeup, 0, 0)
        xorl    %esi, %esi
        xorl    %edx, %edx
        call    sem_init
        movq    $0, NEXT(%rsp)
        movq    last, %rax                      # join the queue, while the mutex still guards it
        movq    %rsp, (%rax)
        movq    %rsp, last

        movl    $mutex, %edi
        call    pthread_mutex_unlock
        leaq    WAKEUP(%rsp), %rdi
        call    sem_wait
        movl    $mutex, %edi
        call    pthread_mutex_lock
        addq    $NODE_SIZE, %rsp
        ret

cond_signal:
        movq    first, %rdi
        testq   %rdi, %rdi
        jz      2f
        movq    NEXT(%rdi), %rax                # take the first node off the queue
        movq    %rax, first
        testq   %rax, %rax
        jnz     1f
        movq    $first, last
1:      addq    $WAKEUP, %rdi
        jmp     sem_post
2:      ret

        .endif # ----------------------------------------------------------------------- the test

        .data
ready:  .long   0

        .text
# This waits with "if", where a real program has "while", so that a wrong wake-up shows.
waiter:
        subq    $8, %rsp
        movl    $mutex, %edi
        call    pthread_mutex_lock
        cmpl    $0, ready
        jne     1f
        call    cond_wait
1:      assert_eql $1, ready
        movl    $mutex, %edi
        call    pthread_mutex_unlock
        addq    $8, %rsp
        ret

        .globl  main
main:
        subq    $8, %rsp
        movl    $mutex, %edi
        call    pthread_mutex_lock
        call    cond_signal                     # nobody waits yet, so this should do nothing
        movl    $mutex, %edi
        call    pthread_mutex_unlock

        .rept   WAITERS
        movl    $waiter, %edi
        call    start_thread
        .endr

        movl    $mutex, %edi
        call    pthread_mutex_lock
        movl    $1, ready
        .rept   WAITERS
        call    cond_signal                     # and these should leave nobody waiting
        .endr
        movl    $mutex, %edi
        call    pthread_mutex_unlock

        call    join_threads
        xorl    %eax, %eax
        addq    $8, %rsp
        ret
