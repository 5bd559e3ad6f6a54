# A signal wakes a sleeper but changes nothing, so a thread that is about to sleep misses it.
# Fails "No signal is lost: deadlock".

        .equ    SIGNALS, 0
        .equ    EVERYBODY, 0x7fffffff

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
        movl    $1, %esi
        jmp     futex_wake

        .globl  my_broadcast
my_broadcast:
        movl    $EVERYBODY, %esi
        jmp     futex_wake
