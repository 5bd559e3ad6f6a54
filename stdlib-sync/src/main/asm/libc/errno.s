# errno. A single global variable would let one thread's failure overwrite another's, so each
# thread has its own, in the thread block that %fs points at.

        .text
        .role   ordinary

# int *__errno_location(void)
# Returns the address of this thread's errno. <errno.h> defines errno as (*__errno_location()).
        .globl  __errno_location
__errno_location:
        movq    %fs:0, %rax                     # the block begins with its own address
        addq    $THREAD_ERRNO, %rax
        ret
