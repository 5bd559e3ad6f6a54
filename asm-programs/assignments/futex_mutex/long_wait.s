# The main thread holds the mutex through a sleep of a million cycles, while another thread wants it.

        .equ    MICROSECONDS, 1000

        .bss
        .balign 64
mutex:  .zero   16384
waiter: .zero   8

        .macro  apply routine, id
        movl    $mutex, %edi
        movl    $\id, %esi
        call    \routine
        .endm

        .text
        .globl  main
main:
        subq    $8, %rsp
        apply   my_acquire, 0
        movl    $waiter, %edi
        xorl    %esi, %esi
        movl    $take_a_turn, %edx
        call    pthread_create
        movl    $MICROSECONDS, %edi
        call    usleep
        apply   my_release, 0
        movq    waiter, %rdi
        xorl    %esi, %esi
        call    pthread_join
        addq    $8, %rsp
        ret

take_a_turn:
        subq    $8, %rsp
        apply   my_acquire, 1
        apply   my_release, 1
        addq    $8, %rsp
        ret
