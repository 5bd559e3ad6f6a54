# A semaphore built from a mutex and a condition variable. Its value never goes below 0: down waits
# until there is a unit, and only then takes it. negative.s does those in the other order.
#
#   $ lockstep check from_condition.s --threads 2 -D ROUNDS=2 --show value
#   > verified
#   > value = 1
#   $ lockstep run from_condition.s --threads 8 -D ROUNDS=100 --show value
#   > value = 1
# A woken thread must look again, since another may have taken the unit first:
#   $ lockstep check from_condition.s --threads 2 -D ROUNDS=2 -D IF=1
#   > violation (mutual-exclusion)
#   ? 1

        .equ    IF, 0

        .data
mutex:    .zero 40                              # a pthread_mutex_t, which guards the value
positive: .zero 48                              # a pthread_cond_t: the value has gone up
value:    .long 1

        .text
# Waits until the value is positive, and takes one from it.
down:
        subq    $8, %rsp
        movl    $mutex, %edi
        call    pthread_mutex_lock
1:      cmpl    $0, value                       # while (value <= 0)
        jg      2f
        movl    $positive, %edi                 #         pthread_cond_wait(&positive, &mutex)
        movl    $mutex, %esi
        call    pthread_cond_wait
        .if     !IF
        jmp     1b
        .endif
2:      decl    value
        movl    $mutex, %edi
        call    pthread_mutex_unlock
        addq    $8, %rsp
        ret

# Adds one to the value, and wakes a waiter, if any.
up:
        subq    $8, %rsp
        movl    $mutex, %edi
        call    pthread_mutex_lock
        incl    value
        movl    $positive, %edi
        call    pthread_cond_signal
        movl    $mutex, %edi
        call    pthread_mutex_unlock
        addq    $8, %rsp
        ret

        .include "use_as_lock.inc"
