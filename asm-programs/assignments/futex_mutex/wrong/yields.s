# A waiter gives its core away, but stays ready to run and keeps trying.
# Fails "Waiters sleep: spins".

        .equ    FREE, 0
        .equ    HELD, 1

        .text
        .globl  my_acquire
my_acquire:
        movl    $HELD, %eax
        xchgl   %eax, (%rdi)
        cmpl    $FREE, %eax
        je      1f
        pushq   %rdi
        call    sched_yield
        popq    %rdi
        jmp     my_acquire
1:      ret

        .globl  my_release
my_release:
        movl    $FREE, (%rdi)
        ret
