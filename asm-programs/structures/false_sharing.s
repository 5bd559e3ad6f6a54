# False sharing: threads that share no variable can still share a cache line.
#
# Each thread adds to a counter of its own. Caches deal in whole lines, so when the counters are
# side by side, every write takes the line away from the other cores. Padding gives each its own.
#   $ lockstep run false_sharing.s
#   > padding is at least 5 times faster
# Padding that falls short of a line is no cure. Nor is the same padding, if lines are longer:
#   $ lockstep run false_sharing.s -D STRIDE=16
#   > padded
#   ! times faster
#   $ lockstep run false_sharing.s --l1 32K,8,256
#   > padded
#   ! times faster

        .equ    THREADS, 4
        .equ    ROUNDS, 3000
        .equ    STRIDE, 64                      # bytes from one padded counter to the next

        .include "timing.inc"

        .data
        .balign 256
packed: .zero   THREADS * 4
        .balign 256
padded: .zero   THREADS * STRIDE

        .section .rodata
packed_name:    .asciz  "side by side"
padded_name:    .asciz  "padded"
subject:        .asciz  "padding is"

        .text
count_packed:                                   # %rdi is this thread
        imulq   $4, %rdi
        addq    $packed, %rdi
        jmp     count

count_padded:
        imulq   $STRIDE, %rdi
        addq    $padded, %rdi
        jmp     count

# count(counter)
count:
        movl    $ROUNDS, %ecx
1:      incl    (%rdi)                          # no lock: no other thread touches this counter
        decl    %ecx
        jnz     1b
        assert_eql $ROUNDS, (%rdi)
        ret

main:
        pushq   %rbx
        movq    $packed_name, %rdi
        movq    $count_packed, %rsi
        call    measure
        movq    %rax, %rbx
        movq    $padded_name, %rdi
        movq    $count_padded, %rsi
        call    measure

        movq    $subject, %rdi
        movl    $5, %esi
        movq    %rax, %rdx
        movq    %rbx, %rcx
        call    claim
        xorl    %eax, %eax
        popq    %rbx
        ret
