# Test and set: swap HELD into the lock until what comes out is FREE.

        .equ    FREE, 0
        .equ    HELD, 1

        .text
        .globl  my_acquire
my_acquire:
        movl    $HELD, %eax
        xchgl   %eax, (%rdi)                    # reads and writes in one step
        cmpl    $FREE, %eax
        jne     my_acquire
        ret

        .globl  my_release
my_release:
        movl    $FREE, (%rdi)                   # x86 keeps this after the critical section
        ret
