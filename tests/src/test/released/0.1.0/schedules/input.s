# It fails only if its input starts with two 7s.
main:   pushq   %rbx
        call    getchar
        cmpl    $'7', %eax
        jne     1f
        critical_enter
        critical_exit
1:      popq    %rbx
        xorl    %eax, %eax
        ret
