# A sleeping lock with priority inheritance: a waiter lends its priority to the holder.
#
# Otherwise a holder of low priority could be kept off the core by threads of medium priority, and
# so hold up an urgent waiter for as long as they like. The loan ends at the release. It does not
# pass along a chain of locks, and a thread should hold one such lock at a time.
#
# The guard holds interrupts off, since spinning on it would be an inversion of its own. All zero
# is free.

        .include "../threads/futex.inc"

        .equ    GUARD, 0                        # a kspin lock
        .equ    OWNER, 4                        # 32 bits: the holder's id, or 0
        .equ    OWN_PRIORITY, 8                 # 32 bits: what the holder had before any loan
        .equ    HAS_WAITERS, 12                 # 32 bits: the futex

        .text
        .role   synchronisation

# void inherit_acquire(void *lock, long id)
        .globl  inherit_acquire
inherit_acquire:
        .verb   acquire
        pushq   %rbx
        pushq   %rbp
        pushq   %r12
        movq    %rdi, %rbx
.Ltry:
        movq    %rbx, %rdi
        call    kspin_acquire
        xorl    %edi, %edi
        call    get_priority
        movl    %eax, %ebp                      # the caller's
        movl    OWNER(%rbx), %r12d
        testl   %r12d, %r12d
        jz      .Ltake
        movl    $1, HAS_WAITERS(%rbx)
        movl    %r12d, %edi
        call    get_priority
        cmpl    %ebp, %eax
        jge     .Lsleep
        movl    %r12d, %edi
        movl    %ebp, %esi
        call    set_priority
.Lsleep:
        movq    %rbx, %rdi
        call    kspin_release
        leaq    HAS_WAITERS(%rbx), %rdi
        movl    $1, %esi                        # a release since then has cleared it
        call    futex_wait
        jmp     .Ltry
.Ltake:
        call    gettid
        movl    %eax, OWNER(%rbx)
        movl    %ebp, OWN_PRIORITY(%rbx)
        movq    %rbx, %rdi
        popq    %r12
        popq    %rbp
        popq    %rbx
        jmp     kspin_release

# void inherit_release(void *lock, long id)
        .globl  inherit_release
inherit_release:
        .verb   release
        pushq   %rbx
        pushq   %rbp
        pushq   %r12
        movq    %rdi, %rbx
        call    kspin_acquire
        movl    $0, OWNER(%rbx)
        movl    OWN_PRIORITY(%rbx), %ebp
        movl    HAS_WAITERS(%rbx), %r12d
        movl    $0, HAS_WAITERS(%rbx)
        movq    %rbx, %rdi
        call    kspin_release
        testl   %r12d, %r12d
        jz      .Lreleased
        leaq    HAS_WAITERS(%rbx), %rdi
        movl    $WAKE_ALL, %esi                 # those that lose must lend to the next holder
        call    futex_wake
        xorl    %edi, %edi
        movl    %ebp, %esi
        call    set_priority
.Lreleased:
        popq    %r12
        popq    %rbp
        popq    %rbx
        ret
