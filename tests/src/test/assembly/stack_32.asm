; cdecl, the stack's slots, and Linux's 32-bit system calls. Nothing says that it is for 32 bits.
%define argument(n) [ebp + 8 + 4*n]

section .data
pair:   dd 1, 2
vector: dd text, 3, text + 3, 3
text:   db "iovec", 10
nap:    dd 0, 1000

section .bss
found:  resd 16

section .text
global _start
factorial:
        enter 0, 0
        mov eax, 1
        cmp dword argument(0), 1
        jbe .done
        mov eax, argument(0)
        dec eax
        push eax
        call factorial
        mul dword argument(0)
.done:  leave
        ret

difference:                             ; it pops its own arguments
        mov eax, [esp + 4]
        sub eax, [esp + 8]
        ret 8

_start: mov edi, found
        mov eax, [esp]                  ; the count of arguments, and the end of their list
        stosd
        mov eax, [esp + 8]
        stosd
        push 10
        call factorial
        add esp, 4
        stosd
        push 3
        push -4
        mov ebx, difference
        call ebx
        stosd
        mov ebp, esp
        mov ebx, 5
        pushad
        pushfd
        mov eax, ebp
        sub eax, esp
        mov [esp + 4 + 28], eax         ; the %eax that popad will get
        inc ebx
        popfd
        popad
        stosd
        mov [edi], ebx
        mov eax, 1
        mov edx, 2
        mov ebx, 30
        mov ecx, 40
        lock cmpxchg8b [pair]
        mov ecx, -4                     ; an address wraps around
        mov eax, [pair + 8 + ecx]
        mov [edi + 4], eax
        mov eax, 162                    ; nanosleep
        mov ebx, nap
        xor ecx, ecx
        int 80h
        mov [edi + 8], eax
        mov eax, 4                      ; write, to no file
        mov ebx, 99
        mov ecx, text
        int 80h
        mov [edi + 12], eax
        mov eax, 146                    ; writev
        mov ebx, 1
        mov ecx, vector
        mov edx, 2
        int 0x80
        mov eax, 4
        mov ecx, found
        mov edx, 64
        int 0x80
        mov eax, 1
        mov ebx, 9
        int 0x80
