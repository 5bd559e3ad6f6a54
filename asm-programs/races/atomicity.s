# An atomicity violation: a test and a use that were meant to be one step, and are two.
#
#       thread 0: if (job != NULL) puts(job);           thread 1: job = NULL;
#
# Thread 1 can clear the pointer after thread 0 has tested it, and before it is used.
#   $ lockstep check atomicity.s --threads 2
#   > violation (assertion)
#   ? 1
# The repair holds one mutex across the test and the use. The other thread must take it too, even
# for a single store.
#   $ lockstep check atomicity.s --threads 2 -D LOCKED=1
#   > verified

        .equ    LOCKED, 0

        .data
mutex:  .zero   40                              # a pthread_mutex_t
job:    .quad   name
name:   .string "backup"

        .text
report_job:
        subq    $8, %rsp
        .if     LOCKED
        movl    $mutex, %edi
        call    pthread_mutex_lock
        .endif
        cmpq    $0, job                         # the test
        je      1f
        movq    job, %rdi                       # the use
        assert  %rdi
        call    puts
1:
        .if     LOCKED
        movl    $mutex, %edi
        call    pthread_mutex_unlock
        .endif
        xorl    %eax, %eax
        addq    $8, %rsp
        ret

cancel_job:
        subq    $8, %rsp
        .if     LOCKED
        movl    $mutex, %edi
        call    pthread_mutex_lock
        .endif
        movq    $0, job
        .if     LOCKED
        movl    $mutex, %edi
        call    pthread_mutex_unlock
        .endif
        xorl    %eax, %eax
        addq    $8, %rsp
        ret

        .globl  main
main:                                           # %edi is this thread: 0 or 1
        testl   %edi, %edi
        jz      report_job
        jmp     cancel_job
