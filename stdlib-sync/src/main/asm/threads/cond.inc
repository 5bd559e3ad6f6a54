# The layout of a pthread_cond_t.

        .equ    COND_SEQUENCE, 0                # 32 bits: the futex; signals so far, wrapping round
        .equ    COND_WAITERS, 4                 # 32 bits: threads that may still touch it
