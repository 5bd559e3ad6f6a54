# Joining a thread, with a deadline. See ../thread.s for the states, and wait.inc for the sleep.
#
# A joiner that gives up takes the record back from AWAITED to RUNNING, so that it can be joined again.

        .include "wait.inc"
        .include "../record.inc"

        .text
        .role   synchronisation

# int pthread_tryjoin_np(pthread_t thread, void **result)
# As pthread_join, but returns EBUSY if the thread has not ended.
        .globl  pthread_tryjoin_np
pthread_tryjoin_np:
        subq    $8, %rsp                        # align the stack for the call
        leaq    long_ago(%rip), %rdx
        xorl    %ecx, %ecx                      # no alert
        call    __lockstep_join_until
        addq    $8, %rsp
        cmpl    $ETIMEDOUT, %eax
        je      .Lbusy
        cmpl    $EDEADLK, %eax
        je      .Lbusy
        ret
.Lbusy:
        movl    $EBUSY, %eax
        ret

# int pthread_timedjoin_np(pthread_t thread, void **result, const struct timespec *deadline)
# As pthread_join, but returns ETIMEDOUT if it is still waiting at the deadline, or EINVAL if that
# is no time.
        .globl  pthread_timedjoin_np
pthread_timedjoin_np:
        testq   %rdx, %rdx
        jz      pthread_join
        require_time %rdx, .Linvalid
        xorl    %ecx, %ecx                      # no alert
        jmp     __lockstep_join_until
.Linvalid:
        movl    $EINVAL, %eax
        ret

        .role   synchronisation, indivisible, join, records, gives_up

# int __lockstep_join_until(pthread_t thread, void **result, const struct timespec *deadline, int *alert)
# Returns as pthread_join does, or why it gave up.
        .globl  __lockstep_join_until
__lockstep_join_until:
        .verb   join
        cmpq    %fs:THREAD_RECORD, %rdi
        je      .Ljoins_itself
        movq    %rsi, %r9
        movq    %rdx, %r10
        movq    %rcx, %r8
        movl    $RUNNING, %eax
        movl    $AWAITED, %ecx
        lock cmpxchgl %ecx, RECORD_STATE(%rdi)
        je      .Lsleep
        cmpl    $FINISHED, %eax
        je      .Lcollect
        movl    $EINVAL, %eax
        ret
.Lsleep:
        movl    $AWAITED, %esi
        leaq    RECORD_TID(%rdi), %rdx
        movl    $SYS_futex_wait_until, %eax
        syscall
        unless_given_up .Lwoken
        movl    %eax, %edx
        movl    $AWAITED, %eax
        movl    $RUNNING, %ecx
        lock cmpxchgl %ecx, RECORD_STATE(%rdi)
        jne     .Lcollect                       # it has ended after all
        movl    %edx, %eax
        ret
.Lwoken:
        cmpl    $FINISHED, RECORD_STATE(%rdi)
        jne     .Lsleep
.Lcollect:
        testq   %r9, %r9
        jz      .Lfree_record
        movq    RECORD_RESULT(%rdi), %rax
        movq    %rax, (%r9)
.Lfree_record:
        movl    $SYS_release, %eax
        syscall
        xorl    %eax, %eax
        ret
.Ljoins_itself:
        mfence                                  # every join is one, even if it fails
        movl    $EDEADLK, %eax
        ret

        .section .rodata
        .balign 8
long_ago:
        .quad   0, 0
