# One word holds the number of readers, or -1 for a writer. Waiters spin.

        .text
        .globl  my_init, my_read_acquire, my_read_release, my_write_acquire, my_write_release
my_init:
        ret

my_read_acquire:
        movl    (%rdi), %eax
        testl   %eax, %eax
        js      my_read_acquire
        leal    1(%rax), %ecx
        lock cmpxchgl %ecx, (%rdi)
        jne     my_read_acquire
        ret

my_read_release:
        lock decl (%rdi)
        ret

my_write_acquire:
        xorl    %eax, %eax
        movl    $-1, %ecx
        lock cmpxchgl %ecx, (%rdi)
        jne     my_write_acquire
        ret

my_write_release:
        movl    $0, (%rdi)
        ret
