; Every way to write data. The program prints its own .data, so NASM decides each byte.
        BITS    64
        DEFAULT REL
        GLOBAL  _start

COUNT   equ     3
MASK:   EQU     (1 << COUNT) - 1

struc   node
.next:  resq    1
.flag   resb    1
        alignb  4
.value: resd    2
endstruc

        SECTION .data
first:  db      "a;b", 'it"s', `tab\t\x41\u00e9\``, 0, -1, 255, 'a' + 1
        dw      'abc', 1234h, 0FFh, $0a, 0x1_0, 101b, 0b11, 17q, 0o17, 10d, 010
        align   8
words   dd      1, -2, 'ab', 1.5, -2.e3, MASK, ~0 & 0xff
        dq      1 << 40, -1 // 2, 7 % 4, -7 %% 4, -8 >> 60, -8 >>> 1, 3.25, 'abcdefgh'
        dd      1 | 2 & 0, 1 + 2 << 3, 2 > 1, 1 == 2, !5, 1 && 2, 1 ^^ 1, (2 < 3) ? 7 : 9
.local: TIMES   COUNT db 1, 2
        times   5 dw 0abcdh
        db      2 dup (7, 2 dup (8)), 9
        align   4, db 0
        dd      words.local - words, later - first, $ - $$, $ - first
        times   256 - ($ - $$) db '.'
        dd      node.next, node.flag, node.value, node_size
one:    istruc  node
        at node.flag, db 1
        at node.value, dd 5, 6
        iend
lock_   dq      LATE
later:  dd      buffer.end - buffer
length  equ     $ - first
LATE    equ     42

        section .bss
buffer: resb    COUNT * 5
        resw    1
        resq    2
.end:

        Section .text
_start: MOV     EAX, 1
        Mov     edi, 1
        lea     rsi, [first]
        mov     edx, length
        SYSCALL
        mov     eax, 60
        mov     edi, [one + node.value + 4]
        syscall
