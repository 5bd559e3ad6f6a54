# Deferred cancellation: one thread asks another to end, which that does at its next cancellation
# point, as if by pthread_exit(PTHREAD_CANCELED).
#
# The request is a word in the thread's record. A cancellation point tests it, and one that sleeps
# gives it to the kernel as its alert (see timed/wait.inc). So a request that comes after the test
# either prevents the sleep or ends it.
#
# Only a program that calls pthread_cancel pays for any of this. Once this file is linked, a call of
# NAME goes to __lockstep_around_NAME, which is below; or to __lockstep_before_NAME, unless the caller
# is the library itself.

        .include "record.inc"
        .include "futex.inc"
        .include "timed/wait.inc"

        .text
        .role   synchronisation, indivisible, records

# int pthread_cancel(pthread_t thread)
# Asks the thread to end, and does not wait for that. Returns 0.
        .globl  pthread_cancel
pthread_cancel:
        .verb   cancel
        mfence                                  # every call is one, even if it comes too late
        cmpl    $FINISHED, RECORD_STATE(%rdi)
        je      .Lasked
        movq    RECORD_CANCELLED(%rdi), %rax
.Lask:                                          # this fetches the type too: the record may be gone after it
        movq    %rax, %rcx
        orq     $1, %rcx
        lock cmpxchgq %rcx, RECORD_CANCELLED(%rdi)
        jne     .Lask
        shrq    $32, %rax
        jz      .Lwake
        movq    %rdi, %rdx
        leaq    asynchronous(%rip), %rdi
        movl    $SYS_approximate, %eax
        syscall
        movq    %rdx, %rdi
.Lwake:
        addq    $RECORD_CANCELLED, %rdi
        movl    $FUTEX_WAKE, %esi
        movl    $WAKE_ALL, %edx
        movl    $SYS_futex, %eax
        syscall
.Lasked:
        xorl    %eax, %eax
        ret

        .role   synchronisation, records, observes

# As pthread_testcancel, for a point that glibc sometimes passes: a routine on a stream that only uses
# its buffer, or a join that need not wait. A run acts on the request, and a search tries both.
usually_test:
        call    __lockstep_find_alert
        testq   %r11, %r11
        jz      .Lpass
        cmpl    $0, (%r11)
        je      .Lpass
        pushq   %rax
        pushq   %rcx
        movl    $SYS_usually, %eax
        syscall
        testl   %eax, %eax
        popq    %rcx
        popq    %rax
        jnz     pthread_testcancel
        jmp     __lockstep_find_alert
.Lpass:
        ret

# The body of a cancellation point that sleeps. After a test, it calls a routine with its own arguments,
# and the alert in a register. If that gives up because of the alert, a second test ends the thread.
        .macro  heeding test, routine, alert
        pushq   %rdi
        pushq   %rsi
        pushq   %rdx
        call    \test
1:      movq    16(%rsp), %rdi
        movq    8(%rsp), %rsi
        movq    (%rsp), %rdx
        movq    %r11, \alert
        call    \routine
        cmpl    $ECANCELED, %eax
        jne     2f
        call    pthread_testcancel
        jmp     1b                              # the alert was a stray one
2:      addq    $24, %rsp
        .endm

# The same for a condition. The thread holds the mutex again before its handlers run.
        .macro  heeding_on_condition
        subq    $8, %rsp                        # align the stack for the calls
        call    pthread_testcancel
        movq    %r11, %rcx
        call    __lockstep_cond_wait_until
        cmpl    $ECANCELED, %eax
        jne     1f
        call    pthread_testcancel
        xorl    %eax, %eax                      # the alert was a stray one, and so is this wake-up
1:      addq    $8, %rsp
        .endm

        .globl  __lockstep_around_pthread_cond_wait
__lockstep_around_pthread_cond_wait:
        xorl    %edx, %edx                      # no deadline
        heeding_on_condition
        ret

        .globl  __lockstep_around_pthread_cond_timedwait
__lockstep_around_pthread_cond_timedwait:
        require_time %rdx, pthread_cond_timedwait
        heeding_on_condition
        ret

        .globl  __lockstep_around_sem_wait
__lockstep_around_sem_wait:
        xorl    %esi, %esi                      # no deadline
        heeding pthread_testcancel, __lockstep_sem_wait_until, %rdx
        ret

        .globl  __lockstep_around_sem_timedwait
__lockstep_around_sem_timedwait:
        require_time %rsi, sem_timedwait
        heeding pthread_testcancel, __lockstep_sem_wait_until, %rdx
        negq    %rax
        jmp     __lockstep_syscall_result

# The thread that was to be joined can still be.
        .globl  __lockstep_around_pthread_join
__lockstep_around_pthread_join:
        xorl    %edx, %edx                      # no deadline
        heeding usually_test, __lockstep_join_until, %rcx
        ret

        .globl  __lockstep_around_pthread_timedjoin_np
__lockstep_around_pthread_timedjoin_np:
        testq   %rdx, %rdx
        jz      __lockstep_around_pthread_join
        require_time %rdx, pthread_timedjoin_np
        heeding usually_test, __lockstep_join_until, %rcx
        ret

# sleep and usleep come here too.
        .weak   nanosleep
        .globl  __lockstep_around_nanosleep
__lockstep_around_nanosleep:
        call    __lockstep_find_alert
        testq   %r11, %r11
        jz      nanosleep
        movq    %rdi, %rdx
        movl    $CLOCK_MONOTONIC, %edi
        xorl    %esi, %esi                      # a duration, and not a time
        call    __lockstep_around_clock_nanosleep
        negq    %rax
        jmp     __lockstep_syscall_result

        .globl  __lockstep_around_clock_nanosleep
__lockstep_around_clock_nanosleep:
        call    __lockstep_find_alert
        movq    %r11, %r10
        movl    $SYS_sleep_unless, %eax
        syscall
        negq    %rax
        cmpl    $ECANCELED, %eax
        jne     .Lslept
        call    pthread_testcancel
        jmp     __lockstep_around_clock_nanosleep
.Lslept:
        ret

# Makes cancellation points of routines that never sleep here, so that a test before each is enough.
        .macro  tested_by test, names:vararg
        .irp    name, \names
        .weak   \name
        .globl  __lockstep_before_\name
__lockstep_before_\name:
        call    \test
        jmp     \name
        .endr
        .endm

        tested_by pthread_testcancel, read, write, __read_chk
        tested_by usually_test, puts, fputs, putchar, fputc, putc, fwrite, fflush, perror
        tested_by usually_test, printf, fprintf, dprintf, vprintf, vfprintf, vdprintf
        tested_by usually_test, getchar, fgetc, getc, fgets, getline, getdelim, scanf, fscanf
        tested_by usually_test, __printf_chk, __fprintf_chk, __isoc99_scanf, __isoc99_fscanf

        .section .rodata
asynchronous:
        .string "the program cancels a thread asynchronously, but Lockstep ends one only at a cancellation point"
