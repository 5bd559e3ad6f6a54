# Test and set, but a thread that fails offers its core to another.
#
# With more threads than cores, the holder may be waiting for a core, and spinning would only delay
# it. Each try still costs a switch, and waiting is not bounded.
#
# The lock is one 32-bit word. All zero is free.

        .equ    FREE, 0
        .equ    HELD, 1

        .text
        .role   synchronisation

# void yield_acquire(void *lock, long id)
        .globl  yield_acquire
yield_acquire:
        .verb   acquire
        movl    $HELD, %eax
        xchgl   %eax, (%rdi)
        cmpl    $FREE, %eax
        je      .Lacquired
        pushq   %rdi
        call    sched_yield
        popq    %rdi
        jmp     yield_acquire
.Lacquired:
        ret

# void yield_release(void *lock, long id)
        .globl  yield_release
yield_release:
        .verb   release
        movl    $FREE, (%rdi)                   # tso keeps this after the critical section
        ret
