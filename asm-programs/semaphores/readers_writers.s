# Many readers may be in the room at once, or one writer alone. The first reader in takes the room
# for all of them, and the last one out gives it back.
#
# No reader ever sees half of a write:
#   $ lockstep check readers_writers.s --model sc
#   > verified
# But while the readers overlap, the room is never free, and the writer starves. Here it asks during
# the first reads, and gets in only when all 200 are over:
#   $ lockstep run readers_writers.s -D ROUNDS=100 -D READ_TIME=50 --show stale
#   > stale = 200
# The repair is a turnstile that every reader passes through. A waiting writer holds it shut, so the
# room drains.
#   $ lockstep run readers_writers.s -D ROUNDS=100 -D READ_TIME=50 --show stale -D TURNSTILE=1
#   ! stale = 200
#   $ lockstep check readers_writers.s -D READERS=1 -D ROUNDS=2 -D TURNSTILE=1
#   > verified

        .equ    TURNSTILE, 0
        .equ    READERS, 2
        .equ    ROUNDS, 1
        .equ    READ_TIME, 0                    # microseconds; set it to watch the writer starve

        .include "../threads/start_join.inc"

        .data
        .balign 8
room:        .zero 32                           # a sem_t, held by the writer or by all the readers
mutex:       .zero 32                           # one that guards readers
turnstile:   .zero 32
readers:     .long 0                            # how many are in the room
left:        .long 0                            # the data: two halves that should be equal
right:       .long 0
stale:       .long 0                            # reads that came before the write

        .text
read_lock:
        subq    $8, %rsp
        .if     TURNSTILE
        movl    $turnstile, %edi
        call    sem_wait
        movl    $turnstile, %edi
        call    sem_post
        .endif
        movl    $mutex, %edi
        call    sem_wait
        incl    readers
        cmpl    $1, readers
        jne     1f
        movl    $room, %edi                     # the first in; any others queue at the mutex
        call    sem_wait
1:      movl    $mutex, %edi
        call    sem_post
        addq    $8, %rsp
        ret

read_unlock:
        subq    $8, %rsp
        movl    $mutex, %edi
        call    sem_wait
        decl    readers
        jnz     1f
        movl    $room, %edi                     # the last out
        call    sem_post
1:      movl    $mutex, %edi
        call    sem_post
        addq    $8, %rsp
        ret

write_lock:
        subq    $8, %rsp
        .if     TURNSTILE
        movl    $turnstile, %edi
        call    sem_wait
        .endif
        movl    $room, %edi
        call    sem_wait
        .if     TURNSTILE
        movl    $turnstile, %edi
        call    sem_post
        .endif
        addq    $8, %rsp
        ret

write_unlock:
        movl    $room, %edi
        jmp     sem_post

reader:
        pushq   %rbx
        movl    $ROUNDS, %ebx
1:      call    read_lock
        movl    left, %eax
        assert_eq %eax, right
        .if     READ_TIME
        testl   %eax, %eax
        jnz     2f
        lock incl stale
2:      movl    $READ_TIME, %edi
        call    usleep
        .endif
        call    read_unlock
        decl    %ebx
        jnz     1b
        popq    %rbx
        ret

writer:
        subq    $8, %rsp
        call    write_lock
        incl    left
        incl    right
        call    write_unlock
        addq    $8, %rsp
        ret

        .globl  main
main:
        subq    $8, %rsp
        .irp    semaphore, room, mutex, turnstile
        movl    $\semaphore, %edi               # sem_init(&semaphore, 0, 1)
        xorl    %esi, %esi
        movl    $1, %edx
        call    sem_init
        .endr

        .rept   READERS
        movl    $reader, %edi
        call    start_thread
        .if     READ_TIME
        movl    $READ_TIME / READERS, %edi      # stagger them, so that their reads overlap
        call    usleep
        .endif
        .endr
        call    writer
        xorl    %edi, %edi
        call    pthread_exit                    # the program goes on until its last thread ends
