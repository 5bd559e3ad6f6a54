# The layout of a pthread_attr_t, which has 56 bytes; and the routines of any attribute.

        .equ    ATTRIBUTES_DETACH_STATE, 0      # 32 bits each
        .equ    ATTRIBUTES_INHERITS, 4
        .equ    ATTRIBUTES_POLICY, 8
        .equ    ATTRIBUTES_PRIORITY, 12
        .equ    ATTRIBUTES_STACK_SIZE, 16       # 64 bits each; 0 is the usual size
        .equ    ATTRIBUTES_GUARD_SIZE, 24

        .equ    PTHREAD_CREATE_JOINABLE, 0
        .equ    PTHREAD_CREATE_DETACHED, 1

# Defines the two routines for an attribute that is kept in one byte:
#
# int PREFIX_setNAME(attributes, int value)     returns 0, or EINVAL if the value is over the greatest
# int PREFIX_getNAME(attributes, int *value)    stores it, and returns 0
        .macro  attribute prefix, name, offset, greatest
        .globl  \prefix\()_set\name
\prefix\()_set\name:
        movl    $EINVAL, %eax
        cmpl    $\greatest, %esi
        ja      1f
        movb    %sil, \offset(%rdi)
        xorl    %eax, %eax
1:      ret

        .globl  \prefix\()_get\name
\prefix\()_get\name:
        movzbl  \offset(%rdi), %eax
        movl    %eax, (%rsi)
        xorl    %eax, %eax
        ret
        .endm
