# Peterson's lock for two threads, from loads and stores alone.
#
# A thread says that it wants the lock, and gives the turn away. It waits only while the other also
# wants the lock and has the turn. Of two that arrive together, the last to give way waits.
#
# All zero is free. It refuses more than two threads.

        .include "limits.inc"

        .equ    WANTS, 0                        # 32 bits for each thread
        .equ    TURN, 8                         # 32 bits

        .text
        .role   synchronisation

# void peterson_init(void *lock, long threads)
        .globl  peterson_init
peterson_init:
        refuse_more_than 2, %rsi, peterson
        ret

# void peterson_acquire(void *lock, long id)
        .globl  peterson_acquire
peterson_acquire:
        .verb   acquire
        leaq    1(%rsi), %rax
        refuse_more_than 2, %rax, peterson
        movl    %esi, %edx
        xorl    $1, %edx                        # the other thread
        movl    $1, WANTS(%rdi,%rsi,4)
        movl    %edx, TURN(%rdi)
        mfence                                  # or the loads below could pass the stores above
.Lwait:
        cmpl    $0, WANTS(%rdi,%rdx,4)
        je      .Lacquired
        cmpl    %edx, TURN(%rdi)
        je      .Lwait
.Lacquired:
        ret

# void peterson_release(void *lock, long id)
        .globl  peterson_release
peterson_release:
        .verb   release
        movl    $0, WANTS(%rdi,%rsi,4)
        ret
