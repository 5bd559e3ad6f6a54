# Clean-up handlers: what a thread must do if it exits, or is cancelled, in the middle of something.
#
# Each thread keeps its handlers as a stack, linked through its own frames. pthread_cleanup_push and
# pthread_cleanup_pop are macros that call the first two routines here.

        .include "cleanup.inc"

        .weak   pthread_exit                    # a program that starts no thread does without

        .text
        .role   records

# void _pthread_cleanup_push(struct _pthread_cleanup_buffer *handler, void (*routine)(void *), void *argument)
        .globl  _pthread_cleanup_push
_pthread_cleanup_push:
        movq    %rsi, HANDLER_ROUTINE(%rdi)
        movq    %rdx, HANDLER_ARGUMENT(%rdi)
        movq    %fs:newest@tpoff, %rax
        movq    %rax, HANDLER_OLDER(%rdi)
        movq    %rdi, %fs:newest@tpoff
        ret

# void _pthread_cleanup_pop(struct _pthread_cleanup_buffer *handler, int runs)
# Takes the newest handler off, and then runs it unless runs is 0.
        .globl  _pthread_cleanup_pop
_pthread_cleanup_pop:
        movq    HANDLER_OLDER(%rdi), %rax
        movq    %rax, %fs:newest@tpoff
        testl   %esi, %esi
        jz      .Lpopped
        subq    $8, %rsp                        # align the stack for the call
        movq    HANDLER_ROUTINE(%rdi), %rax
        movq    HANDLER_ARGUMENT(%rdi), %rdi
        call    *%rax
        addq    $8, %rsp
.Lpopped:
        ret

        .role   exit, records

# void pthread_exit(void *result), in a program that has handlers or keys.
# Runs the handlers, newest first, and then the destructors of keys, before it ends the thread.
        .globl  __lockstep_around_pthread_exit
__lockstep_around_pthread_exit:
        movq    %rdi, %fs:result@tpoff
        orl     $ENDING, %fs:__lockstep_uncancellable@tpoff
        jmp     __lockstep_go_on_ending

# The rest of that. A handler may also come back here by a jump, in place of returning.
        .globl  __lockstep_go_on_ending
__lockstep_go_on_ending:
        andq    $-16, %rsp
.Lnext:
        movq    %fs:newest@tpoff, %rdi
        cmpq    %rsp, %rdi
        jb      .Lhandled                       # there is none, or its routine has returned without a pop
        movl    $1, %esi
        call    _pthread_cleanup_pop
        jmp     .Lnext
.Lhandled:
        movq    %fs:__lockstep_last_duty@tpoff, %rax
        testq   %rax, %rax
        jz      .Lend
        call    *%rax
.Lend:
        movq    %fs:result@tpoff, %rdi
        call    pthread_exit

        .section .tbss, "awT", @nobits
        .balign 8
newest:
        .zero   8
result:
        .zero   8
        .globl  __lockstep_last_duty            # a routine to run after all the handlers, or NULL
__lockstep_last_duty:
        .zero   8
        .globl  __lockstep_uncancellable
__lockstep_uncancellable:
        .zero   4
