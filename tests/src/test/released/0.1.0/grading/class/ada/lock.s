my_acquire:
        movl $1, %eax
        xchgl %eax, (%rdi)
        testl %eax, %eax
        jnz my_acquire
        ret
my_release:
        movl $0, (%rdi)
        ret
