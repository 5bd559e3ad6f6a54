# The layout of a pthread_mutex_t. Its type lies where glibc's static initialisers put it.

        .equ    MUTEX_STATE, 0                  # 32 bits: the futex
        .equ    MUTEX_OWNER, 4                  # 32 bits: the holder's tid
        .equ    MUTEX_RELOCKS, 8                # 32 bits: how often the holder has taken it again
        .equ    MUTEX_TYPE, 16                  # 32 bits

        .equ    FREE, 0
        .equ    HELD, 1                         # and its unlock need not wake anyone
        .equ    CONTENDED, 2                    # held, and threads may be asleep

        .equ    NORMAL, 0
        .equ    RECURSIVE, 1
        .equ    ERRORCHECK, 2
        .equ    ADAPTIVE, 3                     # glibc's; here it is a normal one

# For a thread that has found the mutex held. If it is the holder itself, and the type allows for
# that, this returns: with the mutex taken once more, or with the refusal. Only a thread itself
# writes its tid there, and it erases that as it unlocks, so the test needs no lock.
        .macro  return_if_holder refusal
        movl    %fs:THREAD_ID, %eax
        cmpl    %eax, MUTEX_OWNER(%rdi)
        jne     2f
        cmpl    $ERRORCHECK, MUTEX_TYPE(%rdi)
        je      1f
        cmpl    $RECURSIVE, MUTEX_TYPE(%rdi)
        jne     2f
        movl    $CONTENDED, %eax                # so that the unlock looks at the count
        xchgl   %eax, MUTEX_STATE(%rdi)
        incl    MUTEX_RELOCKS(%rdi)
        xorl    %eax, %eax
        ret
1:      movl    $\refusal, %eax
        ret
2:
        .endm
