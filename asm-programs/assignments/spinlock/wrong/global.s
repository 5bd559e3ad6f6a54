# It keeps its word in a variable of its own, so all locks are one lock.
# Fails "Two locks: deadlock".

        .equ    FREE, 0
        .equ    HELD, 1

        .data
word:   .long   FREE

        .text
        .globl  my_acquire
my_acquire:
        movl    $HELD, %eax
        xchgl   %eax, word
        cmpl    $FREE, %eax
        jne     my_acquire
        ret

        .globl  my_release
my_release:
        movl    $FREE, word
        ret
