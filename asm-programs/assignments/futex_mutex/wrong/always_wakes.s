# It cannot tell whether anybody sleeps, so every release makes a system call.
# Fails "No system call without contention: cycles_per_acquire".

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
        movl    $HELD, %esi
        call    futex_wait
        popq    %rdi
        jmp     my_acquire
1:      ret

        .globl  my_release
my_release:
        movl    $FREE, (%rdi)
        movl    $1, %esi
        jmp     futex_wake
