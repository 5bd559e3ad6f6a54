# A condition variable is a count of signals, and a futex to sleep on it.
#
# A waiter reads the count while it holds the mutex, and sleeps only if the count is unchanged. So a
# signal that comes between the unlock and the sleep is not lost.

        .equ    SIGNALS, 0
        .equ    EVERYBODY, 0x7fffffff

        .text
        .globl  my_wait
my_wait:
        pushq   %rsi
        pushq   %rdi
        movl    SIGNALS(%rdi), %eax             # before the unlock, so no later signal is missed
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
        movl    $EVERYBODY, %esi
        jmp     futex_wake
