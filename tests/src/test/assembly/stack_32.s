# 32-bit code in both of GNU's syntaxes.
        .data
cell:   .long   0
found:  .fill   8, 4, 0

        .text
swap:   pushl   %ebp
        movl    %esp, %ebp
        movl    8(%ebp), %edx
        movl    12(%ebp), %eax
        xchgl   %eax, (%edx)
        popl    %ebp
        ret

        .globl  _start
_start: pushl   $5
        push    $cell
        call    swap
        movl    $6, 4(%esp)
        calll   *routine
        movl    %eax, found
        pushal
        movl    12(%esp), %eax          # %esp as it was
        subl    %esp, %eax
        movl    %eax, found+4
        popal
        pushw   $-2
        popw    found+8
        call    1f
1:      popl    %ebx
        subl    $1b, %ebx
        movl    %ebx, found+12
        movl    $4, %ecx
2:      addl    %ecx, found+16
        loop    2b

        .intel_syntax noprefix
        .equ    FIVE, 5
        mov     eax, FIVE
        add     eax, found              # what is there
        mov     found[20], eax
        push    offset found
        pop     ecx
        mov     dword ptr [ecx + 24], 0x7f
        mov     eax, 4
        mov     ebx, 1
        mov     edx, 32
        int     0x80
        .att_syntax
        movl    $1, %eax
        movl    cell, %ebx
        int     $0x80

        .section .rodata
routine: .long  swap
