# One instruction need not be one step: incl on memory is a load, and then a store.
#
# Interrupts come only between instructions, so on one core nothing can part the two:
#   $ lockstep check increment.s --cores 1
#   > verified
# But another core can load the same value in between, and then an update is lost:
#   $ lockstep check increment.s --cores 2
#   > violation (assertion)
#   ? 1
# The repair is the lock prefix, which keeps other cores off the line until the store is done:
#   $ lockstep check increment.s --cores 2 -D LOCKED=1
#   > verified

        .equ    LOCKED, 0

        .data
other:  .quad   0                               # a pthread_t
count:  .long   0

        .text
increment:
        .if     LOCKED
        lock incl count
        .else
        incl    count
        .endif
        ret

        .globl  main
main:
        subq    $8, %rsp
        movl    $other, %edi                    # pthread_create(&other, NULL, increment, NULL)
        xorl    %esi, %esi
        movl    $increment, %edx
        xorl    %ecx, %ecx
        call    pthread_create

        call    increment

        movq    other, %rdi                     # pthread_join(other, NULL)
        xorl    %esi, %esi
        call    pthread_join
        assert_eql $2, count

        xorl    %eax, %eax
        addq    $8, %rsp
        ret
