# Thread attributes. The only one with an effect is whether a thread starts detached.

        .include "attributes.inc"
        .include "../libc/errno.inc"

        .text

# int pthread_attr_init(pthread_attr_t *attributes)
# Sets the defaults. Returns 0.
        .globl  pthread_attr_init
pthread_attr_init:
        movl    $PTHREAD_CREATE_JOINABLE, ATTRIBUTES_DETACH_STATE(%rdi)
        xorl    %eax, %eax
        ret

# int pthread_attr_setdetachstate(pthread_attr_t *attributes, int state)
# Returns 0, or EINVAL if state is neither PTHREAD_CREATE_JOINABLE nor PTHREAD_CREATE_DETACHED.
        .globl  pthread_attr_setdetachstate
pthread_attr_setdetachstate:
        cmpl    $PTHREAD_CREATE_DETACHED, %esi
        ja      .Lunknown_state
        movl    %esi, ATTRIBUTES_DETACH_STATE(%rdi)
        xorl    %eax, %eax
        ret
.Lunknown_state:
        movl    $EINVAL, %eax
        ret

# int pthread_attr_setstacksize(pthread_attr_t *attributes, size_t size)
# int pthread_attr_destroy(pthread_attr_t *attributes)
# Do nothing and return 0: the kernel sizes the stacks, and attributes own no memory.
        .globl  pthread_attr_setstacksize
        .globl  pthread_attr_destroy
pthread_attr_setstacksize:
pthread_attr_destroy:
        xorl    %eax, %eax
        ret
