# POSIX barriers: nobody goes on until so many threads have arrived.
#
# Each arrival takes a number, and so belongs to one round, however many threads use the barrier. A
# thread sleeps until its round's last number has been taken. Nothing is ever reset, so a quick
# thread can arrive for the next round while others still wake. A pthread_barrier_t has 32 bytes.

        .include "futex.inc"
        .include "../libc/errno.inc"

        .equ    ARRIVED, 0                      # 64 bits, of which the low half is the futex
        .equ    LEFT, 8                         # 64 bits: how many will not touch it again
        .equ    THREADS, 16                     # 32 bits

        .equ    PTHREAD_BARRIER_SERIAL_THREAD, -1

        .text
        .role   synchronisation

# int pthread_barrier_init(pthread_barrier_t *barrier, const void *ignored, unsigned threads)
# Returns 0, or EINVAL if threads is 0, or too large for an int.
        .globl  pthread_barrier_init
pthread_barrier_init:
        .verb   init
        movl    $EINVAL, %eax
        testl   %edx, %edx
        jle     .Lreturn
        movq    $0, ARRIVED(%rdi)
        movq    $0, LEFT(%rdi)
        movl    %edx, THREADS(%rdi)
        xorl    %eax, %eax
.Lreturn:
        ret

# int pthread_barrier_destroy(pthread_barrier_t *barrier)
# Waits for the threads that have been let go but are still leaving. Returns 0, or EBUSY if a round
# is incomplete.
        .globl  pthread_barrier_destroy
pthread_barrier_destroy:
        .verb   destroy_barrier
        movq    ARRIVED(%rdi), %rax
        cmpq    LEFT(%rdi), %rax
        je      .Lunused
        movl    THREADS(%rdi), %ecx
        xorl    %edx, %edx
        divq    %rcx
        movl    $EBUSY, %eax
        testl   %edx, %edx
        jnz     .Lreturn
        movl    $SYS_sched_yield, %eax
        syscall
        jmp     pthread_barrier_destroy
.Lunused:
        xorl    %eax, %eax
        ret

        .role   synchronisation, indivisible

# int pthread_barrier_wait(pthread_barrier_t *barrier)
# Returns PTHREAD_BARRIER_SERIAL_THREAD in one thread of each round, and 0 in the others.
        .globl  pthread_barrier_wait
pthread_barrier_wait:
        .verb   arrive
        movl    $1, %r8d
        lock xaddq %r8, ARRIVED(%rdi)
        movl    THREADS(%rdi), %ecx
        movq    %r8, %rax
        xorl    %edx, %edx
        divq    %rcx                            # %rdx have come before it in this round
        subq    %rdx, %rcx
        addq    %rcx, %r8                       # the round is over once so many have arrived
        cmpq    $1, %rcx
        je      .Llast
.Lsleep:
        movq    ARRIVED(%rdi), %rdx
        xorl    %eax, %eax
        cmpq    %r8, %rdx
        jae     .Lleave
        movl    $FUTEX_WAIT, %esi               # any arrival since the load cancels the sleep
        xorl    %r10d, %r10d                    # no timeout
        movl    $SYS_futex, %eax
        syscall
        jmp     .Lsleep
.Llast:
        movl    $FUTEX_WAKE, %esi
        movl    $WAKE_ALL, %edx
        movl    $SYS_futex, %eax
        syscall
        movq    $PTHREAD_BARRIER_SERIAL_THREAD, %rax
.Lleave:
        lock incq LEFT(%rdi)
        ret
