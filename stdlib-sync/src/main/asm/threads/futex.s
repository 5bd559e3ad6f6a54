# Futexes: sleep on a word of memory.
#
# A thread that tests a word and then goes to sleep can miss a wake-up that falls between the two
# steps. The futex call closes that gap: the kernel repeats the test and puts the thread to sleep
# in one atomic step. Mutexes, condition variables, semaphores and join are all built on it.
#
# A futex is any aligned 32-bit word. The kernel promises nothing about which sleeper wakes first.

        .include "futex.inc"

        .text

# long futex_wait(int *address, int expected)
# Sleeps if *address equals expected, and returns 0 once woken. Otherwise returns -EAGAIN at once.
# Either way the word may have changed again since, so call this in a loop.
        .globl  futex_wait
futex_wait:
        movl    %esi, %edx
        movl    $FUTEX_WAIT, %esi
        xorl    %r10d, %r10d                    # no timeout
        movl    $SYS_futex, %eax
        syscall
        ret

# long futex_wake(int *address, int count)
# Wakes up to count threads that sleep on address, and returns how many it woke. A wake-up that
# finds nobody asleep is not remembered.
        .globl  futex_wake
futex_wake:
        movslq  %esi, %rdx
        movl    $FUTEX_WAKE, %esi
        movl    $SYS_futex, %eax
        syscall
        ret
