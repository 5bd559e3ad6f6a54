# A waiter watches the count in a loop, and never sleeps.
# Fails "Waiters sleep: spins".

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
1:      cmpl    %esi, SIGNALS(%rdi)
        je      1b
        popq    %rdi
        jmp     pthread_mutex_lock

        .globl  my_signal
my_signal:
        lock incl SIGNALS(%rdi)
        ret

        .globl  my_broadcast
my_broadcast:
        lock incl SIGNALS(%rdi)
        ret
