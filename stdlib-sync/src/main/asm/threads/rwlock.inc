# The layout of a pthread_rwlock_t.

        .equ    STATE, 0                        # 32 bits: the futex; the readers, or minus the writer's tid
        .equ    SLEEPERS, 4                     # 32 bits: how many threads may be asleep

# For a thread whose try has found the state in %esi. If it is the writer itself, this jumps to the
# label with EDEADLK.
        .macro  refuse_writer label
        movl    %fs:THREAD_ID, %eax
        addl    %esi, %eax
        jnz     9f
        mfence                                  # every call is one, even if it takes nothing
        movl    $EDEADLK, %eax
        jmp     \label
9:
        .endm
