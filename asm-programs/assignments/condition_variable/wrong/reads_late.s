# It reads the count after the unlock, so a signal in between is lost.
# Fails "No signal is lost: deadlock".

        .equ    SIGNALS, 0
        .equ    EVERYBODY, 0x7fffffff

        .text
        .globl  my_wait
my_wait:
        pushq   %rsi
        pushq   %rdi
        movq    %rsi, %rdi
        call    pthread_mutex_unlock
        popq    %rdi
        movl    SIGNALS(%rdi), %esi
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
        movl    $EVERYBODY, %esi
        jmp     futex_wake
