        .data
word:   .quad 0
count:  .long 0
        .text
main:   pushq %rbx
        movl $ROUNDS, %ebx
1:      leaq word(%rip), %rdi
        call my_acquire
        incl count
        leaq word(%rip), %rdi
        call my_release
        decl %ebx
        jnz 1b
        popq %rbx
        xorl %eax, %eax
        ret
