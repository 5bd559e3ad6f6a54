# POSIX barriers: nobody goes on until so many threads have arrived.
#
# Threads sleep until the round changes, and not until the count is full. So the last to arrive can
# reset the count at once, and a quick thread can arrive for the next round while others still wake.
# A pthread_barrier_t has 32 bytes.

        .include "futex.inc"
        .include "../libc/errno.inc"

        .equ    ROUND, 0                        # 32 bits: the futex
        .equ    MISSING, 4                      # 32 bits: how many have yet to arrive
        .equ    THREADS, 8                      # 32 bits

        .equ    PTHREAD_BARRIER_SERIAL_THREAD, -1

        .text
        .role   synchronisation

# int pthread_barrier_init(pthread_barrier_t *barrier, const void *ignored, unsigned threads)
# Returns 0, or EINVAL if threads is 0.
        .globl  pthread_barrier_init
pthread_barrier_init:
        .verb   init
        movl    $EINVAL, %eax
        testl   %edx, %edx
        jz      .Lreturn
        movl    $0, ROUND(%rdi)
        movl    %edx, MISSING(%rdi)
        movl    %edx, THREADS(%rdi)
        xorl    %eax, %eax
.Lreturn:
        ret

# int pthread_barrier_wait(pthread_barrier_t *barrier)
# Returns PTHREAD_BARRIER_SERIAL_THREAD in one of the threads, and 0 in the others. No more threads
# may use a barrier at once than it was made for.
        .globl  pthread_barrier_wait
pthread_barrier_wait:
        .verb   arrive
        pushq   %rbx
        pushq   %rbp
        subq    $8, %rsp                        # align the stack for calls
        movq    %rdi, %rbx
        movl    ROUND(%rbx), %ebp               # before arriving, or the round could be over already
        lock decl MISSING(%rbx)
        jz      .Llast
.Lsleep:
        movq    %rbx, %rdi
        movl    %ebp, %esi
        call    futex_wait
        cmpl    ROUND(%rbx), %ebp
        je      .Lsleep
        xorl    %eax, %eax
        jmp     .Ldone
.Llast:
        movl    THREADS(%rbx), %eax
        movl    %eax, MISSING(%rbx)             # tso keeps this before the new round
        incl    ROUND(%rbx)
        movl    $WAKE_ALL, %esi
        call    futex_wake
        movq    $PTHREAD_BARRIER_SERIAL_THREAD, %rax
.Ldone:
        addq    $8, %rsp
        popq    %rbp
        popq    %rbx
        ret

# int pthread_barrier_destroy(pthread_barrier_t *barrier)
# Returns 0. There is nothing to free.
        .globl  pthread_barrier_destroy
pthread_barrier_destroy:
        .verb   destroy_barrier
        xorl    %eax, %eax
        ret
