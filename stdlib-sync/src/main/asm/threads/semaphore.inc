# The layout of a sem_t.

        .equ    SEM_VALUE, 0                    # 32 bits: the futex
        .equ    SEM_WAITERS, 4                  # 32 bits: threads asleep, or about to be
        .equ    SEM_SIZE, 32

        .equ    SEM_VALUE_MAX, 0x7fffffff
