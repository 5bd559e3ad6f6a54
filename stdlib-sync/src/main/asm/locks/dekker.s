# Dekker's lock for two threads, the first that was made from loads and stores alone.
#
# If both want the lock, the one whose turn it is stands its ground, and the other steps back until
# the turn changes. A release gives the turn away.
#
# All zero is free. It refuses more than two threads.

        .include "limits.inc"

        .equ    WANTS, 0                        # 32 bits for each thread
        .equ    TURN, 8                         # 32 bits

        .text
        .role   synchronisation

# void dekker_init(void *lock, long threads)
        .globl  dekker_init
dekker_init:
        refuse_more_than 2, %rsi, dekker
        ret

# void dekker_acquire(void *lock, long id)
        .globl  dekker_acquire
dekker_acquire:
        .verb   acquire
        leaq    1(%rsi), %rax
        refuse_more_than 2, %rax, dekker
        movl    %esi, %edx
        xorl    $1, %edx                        # the other thread
.Lstep_forward:
        movl    $1, WANTS(%rdi,%rsi,4)
        mfence                                  # or the load below could pass the store above
.Llook:
        cmpl    $0, WANTS(%rdi,%rdx,4)
        je      .Lacquired
        cmpl    %esi, TURN(%rdi)
        je      .Llook
        movl    $0, WANTS(%rdi,%rsi,4)
.Lwait_for_turn:
        cmpl    %esi, TURN(%rdi)
        jne     .Lwait_for_turn
        jmp     .Lstep_forward
.Lacquired:
        ret

# void dekker_release(void *lock, long id)
        .globl  dekker_release
dekker_release:
        .verb   release
        movl    %esi, %edx
        xorl    $1, %edx
        movl    %edx, TURN(%rdi)
        movl    $0, WANTS(%rdi,%rsi,4)
        ret
