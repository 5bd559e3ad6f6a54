# One thread holds two locks at once.

        .bss
        .balign 64
outer:  .zero   16384
inner:  .zero   16384

        .macro  apply routine, object
        movl    $\object, %edi
        xorl    %esi, %esi
        call    \routine
        .endm

        .text
        .globl  main
main:
        subq    $8, %rsp
        apply   my_acquire, outer
        apply   my_acquire, inner
        apply   my_release, inner
        apply   my_release, outer
        xorl    %eax, %eax
        addq    $8, %rsp
        ret
