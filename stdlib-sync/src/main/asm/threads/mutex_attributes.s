# The attributes of mutexes. Only the type has an effect: there is one process to share a mutex with,
# and no mutex lends priorities.

        .include "attributes.inc"
        .include "mutex.inc"
        .include "../libc/errno.inc"

        .equ    TYPE, 0                         # a byte each
        .equ    IS_SHARED, 1
        .equ    PROTOCOL, 2

        .equ    PTHREAD_PRIO_PROTECT, 2

        .text

# int pthread_mutexattr_init(pthread_mutexattr_t *attributes)
# int pthread_mutexattr_destroy(pthread_mutexattr_t *attributes)
# The first sets the defaults. Both return 0.
        .globl  pthread_mutexattr_init
        .globl  pthread_mutexattr_destroy
pthread_mutexattr_init:
        movl    $0, (%rdi)
pthread_mutexattr_destroy:
        xorl    %eax, %eax
        ret

        attribute pthread_mutexattr, type, TYPE, ADAPTIVE
        attribute pthread_mutexattr, pshared, IS_SHARED, 1
        attribute pthread_mutexattr, protocol, PROTOCOL, PTHREAD_PRIO_PROTECT

        .role   synchronisation

# pthread_mutex_init, in a program that has these attributes. In any other it ignores its second
# argument, which assembly need therefore not set.
        .globl  __lockstep_around_pthread_mutex_init
__lockstep_around_pthread_mutex_init:
        testq   %rsi, %rsi
        jz      pthread_mutex_init
        pushq   %rdi
        pushq   %rsi
        subq    $8, %rsp                        # align the stack for the call
        call    pthread_mutex_init
        addq    $8, %rsp
        popq    %rsi
        popq    %rdi
        movzbl  TYPE(%rsi), %ecx
        movl    %ecx, MUTEX_TYPE(%rdi)
        ret
