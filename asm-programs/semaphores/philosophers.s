# Dining philosophers: SEATS of them sit round a table, with a fork between each two. Each needs
# both of its forks to eat. A fork is a semaphore that starts at 1.
#
# If all take the left fork first, each can end up with one, and wait for ever for its neighbour's.
#   $ lockstep check philosophers.s --model sc
#   > violation (deadlock)
#   ? 1
# The repair has the last philosopher take the right fork first. Now everyone takes the fork with
# the lower number first, so the waiting cannot form a circle.
#   $ lockstep check philosophers.s --model sc -D REVERSED=1
#   > verified
# A full table, for longer:
#   $ lockstep run philosophers.s -D REVERSED=1 -D SEATS=5 -D MEALS=100 --show uses
#   > 200, 200, 200, 200, 200

        .equ    REVERSED, 0
        .equ    SEATS, 3
        .equ    MEALS, 1
        .equ    SEM_SIZE, 32

        .include "../threads/start_join.inc"

        .data
        .balign 8
forks:  .zero   SEATS * SEM_SIZE                # a sem_t for each fork
uses:   .fill   SEATS, 4, 0                     # how often each has been eaten with
        .size   uses, SEATS * 4

        .text
# void pick_up(int fork)
pick_up:
        imull   $SEM_SIZE, %edi
        addl    $forks, %edi
        jmp     sem_wait

# void put_down(int fork)
put_down:
        imull   $SEM_SIZE, %edi
        addl    $forks, %edi
        jmp     sem_post

# void philosopher(int seat)
philosopher:
        pushq   %rbx
        pushq   %r12
        pushq   %r13
        movl    %edi, %r12d                     # the first fork is the left one: seat
        leal    1(%rdi), %r13d                  # the second is the right one: (seat + 1) % SEATS
        cmpl    $SEATS, %r13d
        jb      1f
        xorl    %r13d, %r13d
        .if     REVERSED
        xchgl   %r12d, %r13d
        .endif
1:      movl    $MEALS, %ebx

dine:
        movl    %r12d, %edi
        call    pick_up
        movl    %r13d, %edi
        call    pick_up
        incl    uses(,%r12,4)                   # eat
        incl    uses(,%r13,4)
        movl    %r13d, %edi
        call    put_down
        movl    %r12d, %edi
        call    put_down
        decl    %ebx
        jnz     dine

        popq    %r13
        popq    %r12
        popq    %rbx
        ret

        .globl  main
main:
        pushq   %rbx
        xorl    %ebx, %ebx
1:      imull   $SEM_SIZE, %ebx, %edi           # sem_init(&forks[i], 0, 1)
        addl    $forks, %edi
        xorl    %esi, %esi
        movl    $1, %edx
        call    sem_init
        incl    %ebx
        cmpl    $SEATS, %ebx
        jb      1b

        movl    $1, %ebx                        # a new thread for every seat but 0
2:      movl    $philosopher, %edi
        movl    %ebx, %esi
        call    start_thread
        incl    %ebx
        cmpl    $SEATS, %ebx
        jb      2b
        xorl    %edi, %edi
        call    philosopher
        xorl    %edi, %edi
        call    pthread_exit                    # the program goes on until its last thread ends
