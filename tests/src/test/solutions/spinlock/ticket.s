# A ticket lock that yields while it waits.

        .text
        .globl  my_acquire, my_release
my_acquire:
        pushq   %rbx
        pushq   %r12
        movq    %rdi, %rbx
        movl    $1, %r12d
        lock xaddl %r12d, (%rbx)
1:      cmpl    %r12d, 4(%rbx)
        je      2f
        call    sched_yield
        jmp     1b
2:      popq    %r12
        popq    %rbx
        ret

my_release:
        incl    4(%rdi)
        ret
