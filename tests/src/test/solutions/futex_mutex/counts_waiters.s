# A flag, and a count of waiters beside it. It makes the system calls itself.

        .equ    WAITERS, 4
        .equ    SYS_futex, 202
        .equ    WAIT, 128
        .equ    WAKE, 129

        .text
        .globl  my_acquire, my_release
my_acquire:
        lock btsl $0, (%rdi)
        jc      1f
        ret
1:      lock incl WAITERS(%rdi)
        movl    $WAIT, %esi
        movl    $1, %edx
        xorl    %r10d, %r10d
        movl    $SYS_futex, %eax
        syscall
        lock decl WAITERS(%rdi)
        jmp     my_acquire

my_release:
        lock btrl $0, (%rdi)
        cmpl    $0, WAITERS(%rdi)
        je      1f
        movl    $WAKE, %esi
        movl    $1, %edx
        movl    $SYS_futex, %eax
        syscall
1:      ret
