# Thread attributes. Two have an effect: whether a thread starts detached, and the size of its stack.
# The others are only kept, since Lockstep has one policy of scheduling, and one size of guard.

        .include "attributes.inc"
        .include "../libc/errno.inc"

        .equ    PTHREAD_STACK_MIN, 16384
        .equ    USUAL_STACK, 8 << 20
        .equ    USUAL_GUARD, 4096

        .equ    PTHREAD_EXPLICIT_SCHED, 1
        .equ    PTHREAD_SCOPE_SYSTEM, 0
        .equ    PTHREAD_SCOPE_PROCESS, 1
        .equ    SCHED_OTHER, 0
        .equ    SCHED_RR, 2
        .equ    TOP_PRIORITY, 99

        .text

# int pthread_attr_init(pthread_attr_t *attributes)
# Sets the defaults. Returns 0.
        .globl  pthread_attr_init
pthread_attr_init:
        movq    $PTHREAD_CREATE_JOINABLE, ATTRIBUTES_DETACH_STATE(%rdi)         # and it inherits
        movq    $SCHED_OTHER, ATTRIBUTES_POLICY(%rdi)                           # with priority 0
        movq    $0, ATTRIBUTES_STACK_SIZE(%rdi)
        movq    $USUAL_GUARD, ATTRIBUTES_GUARD_SIZE(%rdi)
        jmp     .Lsucceed

# int pthread_attr_destroy(pthread_attr_t *attributes)
# Returns 0. There is nothing to free.
        .globl  pthread_attr_destroy
pthread_attr_destroy:
.Lsucceed:
        xorl    %eax, %eax
        ret
.Linvalid:
        movl    $EINVAL, %eax
        ret

        attribute pthread_attr, detachstate, ATTRIBUTES_DETACH_STATE, PTHREAD_CREATE_DETACHED
        attribute pthread_attr, inheritsched, ATTRIBUTES_INHERITS, PTHREAD_EXPLICIT_SCHED
        attribute pthread_attr, schedpolicy, ATTRIBUTES_POLICY, SCHED_RR

# int pthread_attr_setstacksize(pthread_attr_t *attributes, size_t size)
# Returns 0, or EINVAL if size is under PTHREAD_STACK_MIN.
        .globl  pthread_attr_setstacksize
pthread_attr_setstacksize:
        cmpq    $PTHREAD_STACK_MIN, %rsi
        jb      .Linvalid
        movq    %rsi, ATTRIBUTES_STACK_SIZE(%rdi)
        jmp     .Lsucceed

# int pthread_attr_getstacksize(const pthread_attr_t *attributes, size_t *size)
        .globl  pthread_attr_getstacksize
pthread_attr_getstacksize:
        movq    ATTRIBUTES_STACK_SIZE(%rdi), %rax
        testq   %rax, %rax
        jnz     .Lstore_size
        movl    $USUAL_STACK, %eax
.Lstore_size:
        movq    %rax, (%rsi)
        jmp     .Lsucceed

# int pthread_attr_setguardsize(pthread_attr_t *attributes, size_t size)
        .globl  pthread_attr_setguardsize
pthread_attr_setguardsize:
        movq    %rsi, ATTRIBUTES_GUARD_SIZE(%rdi)
        jmp     .Lsucceed

# int pthread_attr_getguardsize(const pthread_attr_t *attributes, size_t *size)
        .globl  pthread_attr_getguardsize
pthread_attr_getguardsize:
        movq    ATTRIBUTES_GUARD_SIZE(%rdi), %rax
        jmp     .Lstore_size

# int pthread_attr_setscope(pthread_attr_t *attributes, int scope)
# As on Linux, there is only PTHREAD_SCOPE_SYSTEM. Returns 0, ENOTSUP or EINVAL.
        .globl  pthread_attr_setscope
pthread_attr_setscope:
        cmpl    $PTHREAD_SCOPE_PROCESS, %esi
        jb      .Lsucceed
        ja      .Linvalid
        movl    $ENOTSUP, %eax
        ret

# int pthread_attr_getscope(const pthread_attr_t *attributes, int *scope)
        .globl  pthread_attr_getscope
pthread_attr_getscope:
        movl    $PTHREAD_SCOPE_SYSTEM, (%rsi)
        jmp     .Lsucceed

# int pthread_attr_setschedparam(pthread_attr_t *attributes, const struct sched_param *parameters)
# Returns 0, or EINVAL unless the priority is 0 for SCHED_OTHER, or from 1 to 99 for another policy.
        .globl  pthread_attr_setschedparam
pthread_attr_setschedparam:
        movl    (%rsi), %eax
        cmpl    $TOP_PRIORITY, %eax
        ja      .Linvalid
        testl   %eax, %eax
        setz    %cl
        cmpl    $SCHED_OTHER, ATTRIBUTES_POLICY(%rdi)
        sete    %dl
        cmpb    %cl, %dl
        jne     .Linvalid
        movl    %eax, ATTRIBUTES_PRIORITY(%rdi)
        jmp     .Lsucceed

# int pthread_attr_getschedparam(const pthread_attr_t *attributes, struct sched_param *parameters)
        .globl  pthread_attr_getschedparam
pthread_attr_getschedparam:
        movl    ATTRIBUTES_PRIORITY(%rdi), %eax
        movl    %eax, (%rsi)
        jmp     .Lsucceed
