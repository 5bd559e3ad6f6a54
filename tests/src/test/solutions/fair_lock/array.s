# Anderson's lock: each waiter spins on a slot of its own.

        .equ    NEXT, 0
        .equ    HOLDER, 64
        .equ    SLOTS, 128                      # 16 lines, each with the number that it admits

        .text
        .globl  my_acquire, my_release
my_acquire:
        movl    $1, %eax
        lock xaddl %eax, NEXT(%rdi)
        movl    %eax, %ecx
        andl    $15, %ecx
        shll    $6, %ecx
1:      cmpl    %eax, SLOTS(%rdi,%rcx)
        jne     1b
        movl    %eax, HOLDER(%rdi)
        ret

my_release:
        movl    HOLDER(%rdi), %eax
        incl    %eax
        movl    %eax, %ecx
        andl    $15, %ecx
        shll    $6, %ecx
        movl    %eax, SLOTS(%rdi,%rcx)
        ret
