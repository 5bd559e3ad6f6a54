# Its broadcast wakes only one of the sleepers.
# Fails "Waits until it is woken: deadlock".

        .equ    SIGNALS, 0

        .text
        .globl  my_wait
my_wait:
        pushq   %rsi
        pushq   %rdi
        movl    SIGNALS(%rdi), %eax
        pushq   %rax
        movq    %rsi, %rdi
        call    pthread_mutex_unlock
        popq    %rsi
        popq    %rdi
        call    futex_wait
        popq    %rdi
        jmp     pthread_mutex_lock

        .globl  my_signal
my_signal:
        lock incl SIGNALS(%rdi)
        movl    $1, %esi
        jmp     futex_wake

        .globl  my_broadcast
my_broadcast:
        lock incl SIGNALS(%rdi)
        movl    $1, %esi
        jmp     futex_wake
