# A mutex of three states. A thread marks it CONTENDED before it sleeps, and only a release that
# finds the mark makes a system call.

        .equ    FREE, 0
        .equ    HELD, 1
        .equ    CONTENDED, 2                    # held, and threads may be asleep

        .text
        .globl  my_acquire
my_acquire:
        movl    $FREE, %eax
        movl    $HELD, %ecx
        lock cmpxchgl %ecx, (%rdi)
        je      2f
1:      movl    $CONTENDED, %eax                # a winner leaves the mark too: others may sleep on
        xchgl   %eax, (%rdi)
        cmpl    $FREE, %eax
        je      2f
        pushq   %rdi
        movl    $CONTENDED, %esi                # a release since the swap cancels the sleep
        call    futex_wait
        popq    %rdi
        jmp     1b
2:      ret

        .globl  my_release
my_release:
        movl    $FREE, %eax
        xchgl   %eax, (%rdi)
        cmpl    $CONTENDED, %eax
        jne     1f
        movl    $1, %esi
        jmp     futex_wake
1:      ret
