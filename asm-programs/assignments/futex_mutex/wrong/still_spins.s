# It asks to sleep while the word is CONTENDED, which it never is. The call returns at once, so a
# waiter spins through the kernel.
# Fails "Waiters sleep: spins".

        .equ    FREE, 0
        .equ    HELD, 1
        .equ    CONTENDED, 2

        .text
        .globl  my_acquire
my_acquire:
        movl    $HELD, %eax
        xchgl   %eax, (%rdi)
        cmpl    $FREE, %eax
        je      1f
        pushq   %rdi
        movl    $CONTENDED, %esi
        call    futex_wait
        popq    %rdi
        jmp     my_acquire
1:      ret

        .globl  my_release
my_release:
        movl    $FREE, (%rdi)
        movl    $1, %esi
        jmp     futex_wake
