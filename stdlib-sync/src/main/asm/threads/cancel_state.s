# A thread's own side of cancellation: whether it heeds a request, and how it acts on one. See
# cancel.s for the request.

        .include "cleanup.inc"
        .include "record.inc"
        .include "../libc/errno.inc"

        .equ    PTHREAD_CANCELED, -1

        .text
        .role   synchronisation, records, observes

# int pthread_setcancelstate(int state, int *old)
# While the state is PTHREAD_CANCEL_DISABLE, a request stays pending. Stores the state that it
# replaces, unless old is NULL. Returns 0, or EINVAL.
        .globl  pthread_setcancelstate
pthread_setcancelstate:
        cmpl    $DISABLED, %edi
        ja      .Linvalid
        movl    %fs:__lockstep_uncancellable@tpoff, %eax
        andl    $DISABLED, %eax
        xorl    %eax, %edi
        xorl    %edi, %fs:__lockstep_uncancellable@tpoff
        jmp     .Lchanged

# int pthread_setcanceltype(int type, int *old)
# The same for the type. A thread of the type PTHREAD_CANCEL_ASYNCHRONOUS acts on a request that is
# pending already, but otherwise still only at a cancellation point.
        .globl  pthread_setcanceltype
pthread_setcanceltype:
        cmpl    $PTHREAD_CANCEL_ASYNCHRONOUS, %edi
        ja      .Linvalid
        movl    %edi, %eax
        xchgl   %eax, %fs:type@tpoff
        cmpl    %eax, %edi
        je      .Lchanged
        pushq   %rax
        pushq   %rsi
        pushq   %rdi
        call    pthread_self
        popq    %rdi
        xchgl   %edi, RECORD_CANCEL_TYPE(%rax)  # for pthread_cancel to see
        popq    %rsi
        popq    %rax

.Lchanged:                                      # from what is in %eax
        testq   %rsi, %rsi
        jz      .Lstored
        .role                                   # none: this word is the caller's
        movl    %eax, (%rsi)
        .role   synchronisation, records, observes
.Lstored:
        xorl    %eax, %eax
        cmpl    $PTHREAD_CANCEL_ASYNCHRONOUS, %fs:type@tpoff
        je      pthread_testcancel
        ret
.Linvalid:
        movl    $EINVAL, %eax
        ret

# void pthread_testcancel(void)
# Ends the thread if it has a request to heed. Otherwise it changes only %r11, and leaves there the
# address of the word that a request would set, or NULL if the thread would not heed one.
        .globl  pthread_testcancel
pthread_testcancel:
        subq    $8, %rsp                        # align the stack for the calls
        call    __lockstep_find_alert
        testq   %r11, %r11
        jz      .Lgo_on
        cmpl    $0, (%r11)
        jne     .Lcancelled
.Lgo_on:
        addq    $8, %rsp
        ret
.Lcancelled:
        call    stop_heeding
        movq    $PTHREAD_CANCELED, %rdi
        call    pthread_exit

# Leaves that address in %r11, and does no more.
        .globl  __lockstep_find_alert
__lockstep_find_alert:
        xorl    %r11d, %r11d
        cmpl    $0, %fs:__lockstep_uncancellable@tpoff
        jne     .Lfound
        cmpq    $0, %fs:THREAD_RECORD
        je      .Lfound                         # no other thread has a name for this one
        movq    %fs:THREAD_RECORD, %r11
        addq    $RECORD_CANCELLED, %r11
.Lfound:
        ret

# static void stop_heeding(void)
# So that the handlers can wait, and print.
stop_heeding:
        .verb   heed
        orl     $DISABLED, %fs:__lockstep_uncancellable@tpoff
        ret

        .section .tbss, "awT", @nobits
        .balign 4
type:
        .zero   4
