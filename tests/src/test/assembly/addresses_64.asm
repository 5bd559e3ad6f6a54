; Addresses, sizes, jumps and local labels.
section .data
table:  dq 10, 20, 30, 40, 50, 60, 70, 80
cases:  dq first.one, first.two
out_:   times 16 dq 0

section .text
global _start
first:  jmp [cases + rdi*8]
.one:   mov eax, 1
        retn
.two:   mov eax, 2
        ret
second: call first
        test eax, 1
        jnz short .one
        add eax, 100
.one    ret

_start: mov rbx, table
        mov rcx, 1
        mov rdi, out_
        mov rax, [rbx + rcx*8 + 8]
        stosq
        mov rax, [8*rcx + table]
        stosq
        mov rax, [rbx + (rcx + 2)*8]
        stosq
        lea rax, [rcx*5]
        stosq
        lea rax, [rcx + rsp]
        sub rax, rsp
        stosq
        movzx eax, byte [rel table + 8]
        stosq
        mov word [rbx], -2
        movsx rax, word [rbx]
        stosq
        mov [rbx], dword 'abcd'
        add [rbx], byte 1
        shl dword [rbx], 4
        movsxd rax, dword [rbx]
        stosq
        push dword 7
        push qword [rbx + 16]
        pop rax
        add rax, [rsp]
        stosq
        mov r12, rdi
        mov edi, 1
        mov rax, second
        call rax
        mov [r12], rax
        xor edi, edi
        call near second
        mov [r12 + 8], rax
        times 3 inc qword [r12 + 8]
        mov eax, 1
        mov edi, eax
        mov esi, out_
        mov edx, 16*8
        syscall
        mov eax, 231
        mov edi, 3
        syscall
