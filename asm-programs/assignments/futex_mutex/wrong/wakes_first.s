# It wakes before it frees, so the woken thread can find the mutex held and go back to sleep for good.
# Fails "Two threads: deadlock".

        .equ    FREE, 0
        .equ    HELD, 1
        .equ    CONTENDED, 2

        .text
        .globl  my_acquire
my_acquire:
        movl    $FREE, %eax
        movl    $HELD, %ecx
        lock cmpxchgl %ecx, (%rdi)
        je      2f
1:      movl    $CONTENDED, %eax
        xchgl   %eax, (%rdi)
        cmpl    $FREE, %eax
        je      2f
        pushq   %rdi
        movl    $CONTENDED, %esi
        call    futex_wait
        popq    %rdi
        jmp     1b
2:      ret

        .globl  my_release
my_release:
        cmpl    $CONTENDED, (%rdi)
        jne     1f
        pushq   %rdi
        movl    $1, %esi
        call    futex_wake
        popq    %rdi
1:      movl    $FREE, (%rdi)
        ret
