# An order violation: one step was meant to come before another, and nothing makes it so.
#
# The main thread starts a worker, and then sets the name that the worker prints. A new thread takes
# a while to get going, so this usually works:
#   $ lockstep run order.s
#   > backup
# But the worker may run first, and find no name:
#   $ lockstep check order.s
#   > violation (assertion)
#   ? 1
# A mutex would not help: it keeps two steps apart, but lets either go first. The repair makes the
# worker wait on a semaphore, which is posted once the name is set.
#   $ lockstep check order.s -D WAIT=1
#   > verified

        .equ    WAIT, 0

        .data
other:  .quad   0                               # a pthread_t
ready:  .zero   32                              # a sem_t, of value 0
job:    .quad   0
name:   .string "backup"

        .text
worker:
        subq    $8, %rsp
        .if     WAIT
        movl    $ready, %edi
        call    sem_wait
        .endif
        movq    job, %rdi                       # meant to be second
        assert  %rdi
        call    puts
        addq    $8, %rsp
        ret

        .globl  main
main:
        subq    $8, %rsp
        movl    $other, %edi                    # pthread_create(&other, NULL, worker, NULL)
        xorl    %esi, %esi
        movl    $worker, %edx
        xorl    %ecx, %ecx
        call    pthread_create

        movq    $name, job                      # meant to be first
        .if     WAIT
        movl    $ready, %edi
        call    sem_post
        .endif

        movq    other, %rdi                     # pthread_join(other, NULL)
        xorl    %esi, %esi
        call    pthread_join

        xorl    %eax, %eax
        addq    $8, %rsp
        ret
