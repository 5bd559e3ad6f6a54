# Calls between 32-bit and 64-bit code.
#
# 32-bit code passes its arguments on the stack, in slots of 4 bytes, gets a result in %edx:%eax,
# and expects %ebx, %ebp, %esi and %edi to be kept. A call that crosses is sent here, with its
# destination in %r11. The linker puts that there in place of each routine's first instruction.
#
# No address has bit 31 set, so extending an argument by its sign suits both ints and pointers.

        .include "routines.inc"

        .text
        .role   ordinary

# Above the frame pointer: its own saved value, and a return address of 4 bytes.
        .equ    FIRST_ARGUMENT, 12

        .macro  fetch count, index, register
        .if     \count > \index
        movslq  FIRST_ARGUMENT + 4*\index(%rbp), \register
        .endif
        .endm

# For a 32-bit caller. There is one for each number of arguments: to read a slot too many could
# race with a thread that has been lent it. The last passes the address of the first argument.
        .irp    count, 0, 1, 2, 3, 4, 5, 6, 7
        .globl  __lockstep_from_i386_\count
__lockstep_from_i386_\count:
        nop
        pushq   %rbp
        movq    %rsp, %rbp
        pushq   %rsi
        pushq   %rdi
        .if     \count == BY_ADDRESS
        leaq    FIRST_ARGUMENT(%rbp), %rdi
        .else
        fetch   \count, 0, %rdi
        fetch   \count, 1, %rsi
        fetch   \count, 2, %rdx
        fetch   \count, 3, %rcx
        fetch   \count, 4, %r8
        fetch   \count, 5, %r9
        .endif
        jmp     .Lcall
        .endr

.Lcall:
        andq    $-16, %rsp
        call    *%r11
        movq    %rax, %rdx
        shrq    $32, %rdx
        movl    %eax, %eax
        movl    %ecx, %ecx
        movq    -8(%rbp), %rsi
        movq    -16(%rbp), %rdi
        leave
        movl    (%rsp), %r11d                   # widen the return address, and take it
        subq    $4, %rsp
        movq    %r11, (%rsp)
        ret

# For a 64-bit caller, which gets the result as an int or a pointer. The routine can keep only the
# low halves of %rbx and %rbp, so the high ones are kept here.
        .globl  __lockstep_into_i386
__lockstep_into_i386:
        nop
        pushq   %rbx
        pushq   %rbp
        pushq   %r9
        pushq   %r8
        movl    %r11d, %eax
        call    __lockstep_enter_i386
        cltq
        movl    %ebp, 16(%rsp)
        movl    %ebx, 24(%rsp)
        addq    $16, %rsp
        popq    %rbp
        popq    %rbx
        ret
