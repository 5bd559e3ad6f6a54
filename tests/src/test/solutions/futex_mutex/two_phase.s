# It spins a few times, and then sleeps.

        .equ    TRIES, 3

        .text
        .globl  my_acquire, my_release
my_acquire:
        movl    $TRIES, %edx
1:      xorl    %eax, %eax
        movl    $1, %ecx
        lock cmpxchgl %ecx, (%rdi)
        je      3f
        decl    %edx
        jnz     1b
2:      movl    $2, %eax
        xchgl   %eax, (%rdi)
        testl   %eax, %eax
        jz      3f
        pushq   %rdi
        movl    $2, %esi
        call    futex_wait
        popq    %rdi
        jmp     2b
3:      ret

my_release:
        lock decl (%rdi)
        jz      1f
        movl    $0, (%rdi)
        movl    $1, %esi
        jmp     futex_wake
1:      ret
