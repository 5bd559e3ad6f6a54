# A wait returns without the mutex.
# Fails "No signal is lost: contract".

        .equ    SIGNALS, 0
        .equ    EVERYBODY, 0x7fffffff

        .text
        .globl  my_wait
my_wait:
        pushq   %rdi
        movl    SIGNALS(%rdi), %eax
        pushq   %rax
        movq    %rsi, %rdi
        call    pthread_mutex_unlock
        popq    %rsi
        popq    %rdi
        jmp     futex_wait

        .globl  my_signal
my_signal:
        lock incl SIGNALS(%rdi)
        movl    $1, %esi
        jmp     futex_wake

        .globl  my_broadcast
my_broadcast:
        lock incl SIGNALS(%rdi)
        movl    $EVERYBODY, %esi
        jmp     futex_wake
