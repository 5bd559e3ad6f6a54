# Thread 0 divides by a word that thread 1 clears.
        .data
by:     .long 1
        .text
main:   testl %edi, %edi
        jz 1f
        movl $0, by
        jmp 2f
1:      xorl %edx, %edx
        divl by
2:      xorl %eax, %eax
        ret
