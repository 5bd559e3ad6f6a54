# Running a routine once, whichever thread comes first. The others wait until it has returned.
#
#       NEW --a thread begins--> BEGUN --the routine returns--> DONE
#                                BEGUN --its thread ends------> NEW, for another to try
#
# This is double-checked locking done right: DONE is stored after all that the routine has stored, so
# a thread that loads it needs no lock. A pthread_once_t has 4 bytes, and starts as zero.

        .include "cleanup.inc"
        .include "futex.inc"

        .equ    NEW, 0
        .equ    BEGUN, 1
        .equ    DONE, 2

        .text
        .role   synchronisation, observes

# int pthread_once(pthread_once_t *once, void (*routine)(void))
# Returns 0, when the routine has been run: by this call, or by another with the same once.
        .globl  pthread_once
pthread_once:
        cmpl    $DONE, (%rdi)
        je      .Lreturn
        .role   synchronisation
        pushq   %rbx
        pushq   %r12
        subq    $HANDLER_SIZE + 8, %rsp
        movq    %rdi, %rbx
        movq    %rsi, %r12
        call    __lockstep_once_begin
        testl   %eax, %eax
        jnz     .Lleave

        movq    %rsp, %rdi
        leaq    abandon(%rip), %rsi
        movq    %rbx, %rdx
        call    _pthread_cleanup_push
        call    *%r12
        movq    %rsp, %rdi
        xorl    %esi, %esi
        call    _pthread_cleanup_pop

        movq    %rbx, %rdi
        movl    $DONE, %esi
        call    __lockstep_once_end
.Lleave:
        addq    $HANDLER_SIZE + 8, %rsp
        popq    %r12
        popq    %rbx
.Lreturn:
        xorl    %eax, %eax
        ret

# static void abandon(pthread_once_t *once)
abandon:
        movl    $NEW, %esi
        jmp     __lockstep_once_end

        .role   synchronisation, indivisible, acquire, gives_up

# int __lockstep_once_begin(pthread_once_t *once)
# Waits while another thread is in the routine. Returns NEW if the caller is to run it, or else DONE.
        .globl  __lockstep_once_begin
__lockstep_once_begin:
        .verb   begin_once
.Ltry:
        movl    $NEW, %eax
        movl    $BEGUN, %edx
        lock cmpxchgl %edx, (%rdi)
        cmpl    $BEGUN, %eax
        je      .Lsleep
        ret
.Lsleep:
        movl    $FUTEX_WAIT, %esi
        xorl    %r10d, %r10d                    # no timeout
        movl    $SYS_futex, %eax
        syscall
        jmp     .Ltry

        .role   synchronisation, indivisible, release

# void __lockstep_once_end(pthread_once_t *once, int state)
        .globl  __lockstep_once_end
__lockstep_once_end:
        .verb   end_once
        xchgl   %esi, (%rdi)
        movl    $FUTEX_WAKE, %esi
        movl    $WAKE_ALL, %edx
        movl    $SYS_futex, %eax
        syscall
        ret
