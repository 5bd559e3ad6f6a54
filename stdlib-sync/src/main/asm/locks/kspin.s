# A kernel's spinlock: interrupts off, and then test and set.
#
# If an interrupt handler wanted a lock that its own core held, it would spin for ever. So the core
# holds interrupts off for as long as it holds the lock. The lock also knows its owner, and panics
# at the two mistakes that would otherwise show up much later.
#
# The lock is one 32-bit word: the owner's id for gettid, or 0. With --bare, that is the core's.

        .text
        .role   synchronisation

# void kspin_acquire(void *lock, long id)
        .globl  kspin_acquire
kspin_acquire:
        .verb   acquire
        pushq   %rdi
        call    irq_acquire
        popq    %rdi
        movl    %fs:THREAD_ID, %ecx
.Lretry:
        xorl    %eax, %eax
        lock cmpxchgl %ecx, (%rdi)
        je      .Lacquired
        cmpl    %ecx, %eax
        jne     .Lretry
        leaq    held_already(%rip), %rdi
        jmp     __lockstep_panic
.Lacquired:
        ret

# void kspin_release(void *lock, long id)
        .globl  kspin_release
kspin_release:
        .verb   release
        movl    %fs:THREAD_ID, %ecx
        cmpl    %ecx, (%rdi)
        jne     .Lnot_owner
        movl    $0, (%rdi)
        jmp     irq_release                     # only now, or a handler could find the lock held
.Lnot_owner:
        leaq    not_owner(%rip), %rdi
        jmp     __lockstep_panic

        .section .rodata
held_already:
        .string "kspin_acquire of a lock that the caller already holds"
not_owner:
        .string "kspin_release of a lock that the caller does not hold"
