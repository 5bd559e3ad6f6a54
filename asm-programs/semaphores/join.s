# A parent waits for its child with a semaphore that starts at 0, in RISC-V.
#
# If the parent comes first, it sleeps until the post. If the child does, the semaphore remembers
# the post. So it needs neither the flag nor the mutex of ../conditions/join.s.
#   $ lockstep check join.s
#   > verified
#   > Every interleaving ends the same way
#   > child\nparent\n
#   > it holds too
# If it starts at 1, as for a lock, the parent does not wait, and may print first:
#   $ lockstep check join.s -D UNITS=1
#   > the result depends on the interleaving
#   > parent\nchild\n

        .equ    UNITS, 0

        .data
thread:      .dword 0                           # a pthread_t
finished:    .zero  32                          # a sem_t
child_text:  .string "child"
parent_text: .string "parent"

        .text
child:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        la      a0, child_text
        call    puts
        la      a0, finished
        call    sem_post
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ret

        .globl  main
main:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        la      a0, finished                    # sem_init(&finished, 0, UNITS)
        li      a1, 0
        li      a2, UNITS
        call    sem_init

        la      a0, thread                      # pthread_create(&thread, NULL, child, NULL)
        li      a1, 0
        la      a2, child
        li      a3, 0
        call    pthread_create

        la      a0, finished
        call    sem_wait
        la      a0, parent_text
        call    puts

        li      a0, 0
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ret
