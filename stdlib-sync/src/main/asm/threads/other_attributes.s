# The attributes of condition variables, read-write locks and barriers. They are only kept: there is
# one process, and both clocks that a wait can go by tell the same time.

        .include "attributes.inc"
        .include "timed/wait.inc"

        .equ    IS_SHARED, 0                    # a byte each
        .equ    CLOCK, 1

        .text

# int NAME_init(NAME_t *attributes)
# int NAME_destroy(NAME_t *attributes)
# The first sets the defaults. Both return 0.
        .irp    name, pthread_condattr, pthread_rwlockattr, pthread_barrierattr
        .globl  \name\()_init
        .globl  \name\()_destroy
\name\()_init:
        movl    $0, (%rdi)
\name\()_destroy:
        xorl    %eax, %eax
        ret

        attribute \name, pshared, IS_SHARED, 1
        .endr

        attribute pthread_condattr, clock, CLOCK, CLOCK_MONOTONIC
