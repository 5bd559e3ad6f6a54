# A thread that wakes takes the mutex to be its own, although another may have got in first.
# Fails "Two threads: mutual-exclusion".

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
        movl    $CONTENDED, (%rdi)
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
