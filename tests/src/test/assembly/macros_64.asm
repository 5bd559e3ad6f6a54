; The preprocessor. Each result is noted, and all are printed.
%include "macros.inc"
%include "macros.inc"

%define SIZE    4
%define twice(x) ((x) * 2)
%define sum(a, b) (a + b)
%define late    EARLY
%define EARLY   5
%xdefine frozen EARLY
%define EARLY   6
%idefine Shout  77
%define glue(a, b) a %+ b
%assign step    0
LIMIT   equ     3

%macro  spin 1-2 10                     ; a default, and labels of its own
        mov     ecx, %2
        xor     %1, %1
%%again:
        add     %1, ecx
        loop    %%again
%endmacro

%macro  each 1-*
        note    %0
%rep %0
        note    %1
%rotate 1
%endrep
%endmacro

%imacro unless 2
        j%-1    %%skip
        note    %2
%%skip:
%endmacro

%macro  text 1+
        section .data
%%text: db      %1
%%end:
        section .text
        note    %%end - %%text
%endmacro

%macro  push 2                          ; with one operand, it is still the instruction
        push    %1
        push    %2
%endmacro

%macro  kind 1
%ifnum %1
        note    1
%elifstr %1
        note    2
%elifidni %1, RAX
        note    3
%else
        note    4
%endif
%endmacro

        section .bss
results resd    100

        section .text
        global  _start
_start: mov     rdi, results
        note    twice(sum(SIZE, twice(1)))
        note    late
        note    frozen
        note    SHOUT
        note    glue(1, SIZE)
        spin    ebx
        note    ebx
here:   spin    edx, \
                SIZE
        note    edx
        each    7, {8 + 1}, 10
        cmp     eax, 10
        UNLESS  e, 100
        unless  ne, 200
        text    "a, b", 10, 0
        push    1, 2
        pop     rbx
        pop     rcx
        note    ebx
        kind    5
        kind    "5"
        kind    rax
        kind    rbx
%rep 100
%if step >= LIMIT
%exitrep
%endif
        note    step * step
%assign step step + 1
%endrep
%undef SIZE
%ifdef SIZE
%error "SIZE is gone"
%elif __?BITS?__ = 64
        note    64
%endif
%if 0
        this is never read, nor is %bad or 'this
%if 1
        note    1
%endif
%endif
        mov     rsi, results
        mov     rdx, rdi
        sub     rdx, rsi
        mov     edi, 1
        mov     eax, 1
        syscall
        mov     eax, 60
        xor     edi, edi
        syscall
