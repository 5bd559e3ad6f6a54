# A semaphore from a mutex and a condition variable.

        .equ    MUTEX, 0
        .equ    CONDITION, 40
        .equ    VALUE, 88

        .text

# void semaphore_init(void *s, int value)
        .globl  semaphore_init
semaphore_init:
        ud2                                     # replace this

# void semaphore_down(void *s)
        .globl  semaphore_down
semaphore_down:
        ud2

# void semaphore_up(void *s)
        .globl  semaphore_up
semaphore_up:
        ud2
