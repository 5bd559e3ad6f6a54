# Test and set with bounded waiting: the holder passes the lock to the next waiter round the ring.
#
# The lock is freed only if nobody waits. Otherwise it stays HELD, and changes hands by the holder
# clearing one waiter's mark. So nobody is passed over by the same thread twice.
#
# It needs handoff_init.

        .include "limits.inc"

        .equ    STATE, 0                        # 32 bits
        .equ    THREADS, LINE                   # 32 bits
        .equ    WAITING, 2 * LINE               # 32 bits for each thread

        .equ    FREE, 0
        .equ    HELD, 1

        .text
        .role   synchronisation

# void handoff_init(void *lock, long threads)
        .globl  handoff_init
handoff_init:
        refuse_more_than MOST_THREADS, %rsi, handoff
        movl    %esi, THREADS(%rdi)
        ret

# void handoff_acquire(void *lock, long id)
        .globl  handoff_acquire
handoff_acquire:
        .verb   acquire
        movl    $1, WAITING(%rdi,%rsi,4)
.Ltry:
        movl    $HELD, %eax
        xchgl   %eax, STATE(%rdi)               # this also makes the mark above visible
        cmpl    $FREE, %eax
        je      .Lacquired
        cmpl    $0, WAITING(%rdi,%rsi,4)
        jne     .Ltry
.Lacquired:
        movl    $0, WAITING(%rdi,%rsi,4)
        ret

# void handoff_release(void *lock, long id)
        .globl  handoff_release
handoff_release:
        .verb   release
        movl    %esi, %ecx
.Lnext:
        incl    %ecx
        cmpl    THREADS(%rdi), %ecx
        jb      .Llook
        xorl    %ecx, %ecx
.Llook:
        cmpl    %esi, %ecx
        je      .Lnobody_waits
        cmpl    $0, WAITING(%rdi,%rcx,4)
        je      .Lnext
        movl    $0, WAITING(%rdi,%rcx,4)
        ret
.Lnobody_waits:
        movl    $FREE, STATE(%rdi)
        ret
