# A semaphore that starts at 1 is a lock: sem_wait takes the only unit, and sem_post puts it back.
#
#   $ lockstep check binary.s --show count
#   > verified
#   > count = 4
# The first value is the number of threads that may be inside at once. Two is one too many:
#   $ lockstep check binary.s -D UNITS=2
#   > violation (mutual-exclusion)
#   ? 1
# And with none, nobody ever gets in:
#   $ lockstep check binary.s -D UNITS=0
#   > violation (deadlock)
#   ? 1

        .equ    UNITS, 1
        .equ    ROUNDS, 2

        .include "../threads/start_join.inc"

        .data
        .balign 8
mutex:  .zero   32                              # a sem_t
count:  .long   0

        .text
worker:
        pushq   %rbx
        movl    $ROUNDS, %ebx
1:      movl    $mutex, %edi
        call    sem_wait

        critical_enter
        movl    count, %eax
        addl    $1, %eax
        movl    %eax, count
        critical_exit

        movl    $mutex, %edi
        call    sem_post
        decl    %ebx
        jnz     1b
        popq    %rbx
        ret

        .globl  main
main:
        subq    $8, %rsp
        movl    $mutex, %edi                    # sem_init(&mutex, 0, UNITS)
        xorl    %esi, %esi
        movl    $UNITS, %edx
        call    sem_init

        movl    $worker, %edi
        call    start_thread
        call    worker
        call    join_threads
        assert_eql $2 * ROUNDS, count

        xorl    %eax, %eax
        addq    $8, %rsp
        ret
