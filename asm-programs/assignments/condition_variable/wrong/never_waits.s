# A wait lets go of the mutex and takes it straight back, which leaves its caller to spin.
# Fails "Waits until it is woken: wrong output".

        .text
        .globl  my_wait
my_wait:
        pushq   %rsi
        movq    %rsi, %rdi
        call    pthread_mutex_unlock
        popq    %rdi
        jmp     pthread_mutex_lock

        .globl  my_signal, my_broadcast
my_signal:
my_broadcast:
        ret
