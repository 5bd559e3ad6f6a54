# POSIX threads: create, exit, join and detach.
#
# The kernel only starts and ends threads. Waiting for one, and passing on its result, is done here
# through a record on the heap. A pthread_t is the address of that record.
#
# The end of a thread races with its join or detach. Each side makes one atomic change to the
# record's state, learns from the old value whether it came first, and acts accordingly:
#
#       RUNNING --join----> AWAITED  --exit--> FINISHED    exit wakes the joiner, which frees
#       RUNNING --detach--> DETACHED --exit--> FINISHED    exit frees
#       RUNNING --exit----> FINISHED                       a later join or detach frees

        .include "attributes.inc"
        .include "futex.inc"
        .include "record.inc"
        .include "../libc/errno.inc"

        .text
        .role   synchronisation, threading, indivisible, records

# int pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
#                    void *(*routine)(void *), void *argument)
# Starts a thread that runs routine(argument). attributes may be NULL. Returns 0, or EAGAIN if
# there is no room for another thread, or for its stack.
        .globl  pthread_create
pthread_create:
        .verb   create
        pushq   %rbx
        pushq   %rdi
        pushq   %rsi
        pushq   %rdx
        pushq   %rcx
        call    new_record
        movq    %rax, %rbx
        popq    %rcx
        popq    %rdx
        popq    %rsi
        popq    %rdi
        testq   %rbx, %rbx
        jz      .Lno_room

        # Finish with the record first: a detached thread may free it as soon as it runs.
        movq    %rbx, (%rdi)
        movq    %rdx, RECORD_ROUTINE(%rbx)
        movq    %rcx, RECORD_ARGUMENT(%rbx)
        movl    $SYS_thread_create_kept, %eax   # its stack is not reused until the record is freed
        testq   %rsi, %rsi
        jz      .Lstart
        movl    $SYS_thread_create_sized, %eax
        movq    ATTRIBUTES_STACK_SIZE(%rsi), %rdx
        cmpl    $PTHREAD_CREATE_DETACHED, ATTRIBUTES_DETACH_STATE(%rsi)
        jne     .Lstart
        movl    $DETACHED, RECORD_STATE(%rbx)
.Lstart:
        leaq    thread_start(%rip), %rdi
        movq    %rbx, %rsi
        syscall                                 # drains the store buffer: the thread sees it all
        testq   %rax, %rax
        js      .Lnot_started
        xorl    %eax, %eax
        popq    %rbx
        ret
.Lnot_started:
        movq    %rbx, %rdi
        movl    $SYS_release, %eax
        syscall
.Lno_room:
        movl    $EAGAIN, %eax
        popq    %rbx
        ret

        .role   synchronisation, threading, records

# static void thread_start(struct record *record)
# Where a new thread begins. Returning from the routine is the same as calling pthread_exit.
thread_start:
        subq    $8, %rsp                        # align the stack for calls
        movq    %rdi, %rax
        movq    %rax, %fs:THREAD_RECORD
        movl    %fs:THREAD_ID, %ecx
        movl    %ecx, RECORD_TID(%rax)
        movq    RECORD_ARGUMENT(%rax), %rdi
        call    *RECORD_ROUTINE(%rax)
        movq    %rax, %rdi
        call    pthread_exit

        .role   synchronisation, threading, exit, indivisible, release, records

# void pthread_exit(void *result)
# Ends this thread and keeps result for pthread_join. The others run on, even if this is main.
        .globl  pthread_exit
pthread_exit:
        movq    %rdi, %rax
        movq    %fs:THREAD_RECORD, %rdi
        testq   %rdi, %rdi
        jz      .Lend_thread                    # no record, so nobody can be joining
        movq    %rax, RECORD_RESULT(%rdi)       # before FINISHED lets a joiner read it
        movl    $FINISHED, %eax
        xchgl   %eax, RECORD_STATE(%rdi)
        cmpl    $RUNNING, %eax
        je      .Lend_thread
        cmpl    $DETACHED, %eax
        je      .Lfree_own_record

        # The joiner may have freed the record already. No harm: a wake-up does not touch memory.
        movl    $FUTEX_WAKE, %esi
        movl    $1, %edx
        movl    $SYS_futex, %eax
        syscall
        jmp     .Lend_thread
.Lfree_own_record:
        movl    $SYS_release, %eax
        syscall
.Lend_thread:
        xorl    %edi, %edi
        movl    $SYS_exit, %eax
        syscall

        .role   synchronisation, indivisible, join, records

# int pthread_join(pthread_t thread, void **result)
# Waits for the thread to end, and stores its result unless result is NULL. Returns 0, EDEADLK if
# the thread is the caller, or EINVAL if it is detached or already has a joiner.
        .globl  pthread_join
pthread_join:
        .verb   join
        cmpq    %fs:THREAD_RECORD, %rdi
        je      .Ljoins_itself
        movq    %rsi, %r8
        movl    $RUNNING, %eax
        movl    $AWAITED, %ecx
        lock cmpxchgl %ecx, RECORD_STATE(%rdi)
        je      .Lsleep
        cmpl    $FINISHED, %eax
        je      .Lcollect
        jmp     .Lnot_joinable
.Lsleep:
        movl    $AWAITED, %esi
        leaq    RECORD_TID(%rdi), %rdx
        movl    $SYS_futex_wait_for, %eax
        syscall
        cmpl    $FINISHED, RECORD_STATE(%rdi)
        jne     .Lsleep
.Lcollect:
        testq   %r8, %r8
        jz      .Lfree_record
        movq    RECORD_RESULT(%rdi), %rax
        movq    %rax, (%r8)
.Lfree_record:
        movl    $SYS_release, %eax
        syscall
        xorl    %eax, %eax
        ret
.Ljoins_itself:
        mfence                                  # every join is one, even if it fails
        movl    $EDEADLK, %eax
        ret
.Lnot_joinable:
        movl    $EINVAL, %eax
        ret

        .role   synchronisation, records

# int pthread_detach(pthread_t thread)
# Declares that nobody will join the thread. Returns 0, or EINVAL if it is already detached or has
# a joiner.
        .globl  pthread_detach
pthread_detach:
        .verb   detach
        movl    $RUNNING, %eax
        movl    $DETACHED, %ecx
        lock cmpxchgl %ecx, RECORD_STATE(%rdi)
        je      .Ldetached
        cmpl    $FINISHED, %eax
        je      .Lfree_record                   # it ended first, and left its record to us
        jmp     .Lnot_joinable
.Ldetached:
        xorl    %eax, %eax
        ret

        .role   ordinary, records

# pthread_t pthread_self(void)
# Returns the calling thread. One that pthread_create did not make, such as main, gets its record
# the first time it asks.
        .globl  pthread_self
pthread_self:
        movq    %fs:THREAD_RECORD, %rax
        testq   %rax, %rax
        jnz     .Lself_done
        subq    $8, %rsp                        # align the stack for the call
        call    new_record
        addq    $8, %rsp
        testq   %rax, %rax
        jz      .Lself_done
        movq    %rax, %fs:THREAD_RECORD
        movl    %fs:THREAD_ID, %ecx
        movl    %ecx, RECORD_TID(%rax)
.Lself_done:
        ret

# int pthread_equal(pthread_t a, pthread_t b)
# Returns 1 if a and b are the same thread, else 0.
        .globl  pthread_equal
pthread_equal:
        xorl    %eax, %eax
        cmpq    %rsi, %rdi
        sete    %al
        ret

# static struct record *new_record(void)
# Returns a record in the state RUNNING, or NULL if memory has run out.
new_record:
        movl    $RECORD_SIZE, %edi
        movl    $RECORD_ALIGNMENT, %esi
        movl    $SYS_allocate, %eax
        syscall
        testq   %rax, %rax
        jz      .Lrecord_done
        movl    $RUNNING, RECORD_STATE(%rax)
        movl    $0, RECORD_TID(%rax)
        movq    $0, RECORD_CANCELLED(%rax)      # and the deferred type
.Lrecord_done:
        ret
