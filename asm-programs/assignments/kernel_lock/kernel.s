# Each core takes the lock with interrupts on. So does the timer's handler, which has them off.

        .equ    TIMER, 1
        .equ    INTERRUPTS_ON, 1 << 9           # in the flags

        .data
interrupt_vectors:
        .fill   32, 8, 0
        .if     TIMER
        .quad   on_timer
        .endif
        .globl  the_lock
the_lock:
        .zero   64

        .text
# use_lock() must leave interrupts as it found them.
use_lock:
        pushfq
        movq    $the_lock, %rdi
        call    kernel_lock
        critical_enter
        critical_exit
        movq    $the_lock, %rdi
        call    kernel_unlock
        pushfq
        popq    %rax
        popq    %rdx
        xorl    %edx, %eax
        andl    $INTERRUPTS_ON, %eax
        assert_eq $0, %eax                      # interrupts are as they were
        ret

on_timer:
        .irp    register, rax, rcx, rdx, rsi, rdi, r8, r9, r10, r11
        pushq   %\register
        .endr
        call    use_lock
        .irp    register, r11, r10, r9, r8, rdi, rsi, rdx, rcx, rax
        popq    %\register
        .endr
        iretq

main:
        pushq   %rdi
        testl   %edi, %edi
        jz      1f
        call    use_lock                        # all but core 0 take it once with interrupts off
1:      sti
        call    use_lock
        cli
        hlt
