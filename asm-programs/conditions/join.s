# A parent waits for its child, with a flag, a mutex and a condition variable.
#
# If the parent comes first, it sleeps until the signal. If the child does, the signal is forgotten,
# but the flag tells the parent not to wait. Either way, the child prints first.
#   $ lockstep check join.s
#   > verified
#   > Every interleaving ends the same way
#   > child\nparent\n
# The mutex matters as much as the flag. If the child does not take it, the signal can fall between
# the parent's test and its wait, and the parent sleeps for ever.
#   $ lockstep check join.s -D UNLOCKED=1
#   > violation (deadlock)
#   ? 1

        .equ    UNLOCKED, 0

        .include "../threads/start_join.inc"

        .data
        .balign 8
mutex:       .zero 40                           # a pthread_mutex_t, which guards done
finished:    .zero 48                           # a pthread_cond_t: done has been set
done:        .long 0
child_text:  .string "child"
parent_text: .string "parent"

        .text
child:
        subq    $8, %rsp
        movl    $child_text, %edi
        call    puts

        .if     !UNLOCKED
        movl    $mutex, %edi
        call    pthread_mutex_lock
        .endif
        movl    $1, done
        movl    $finished, %edi
        call    pthread_cond_signal
        .if     !UNLOCKED
        movl    $mutex, %edi
        call    pthread_mutex_unlock
        .endif
        addq    $8, %rsp
        ret

        .globl  main
main:
        subq    $8, %rsp
        movl    $child, %edi
        call    start_thread

        movl    $mutex, %edi
        call    pthread_mutex_lock
1:      cmpl    $0, done                        # while (!done)
        jne     2f
        movl    $finished, %edi                 #         pthread_cond_wait(&finished, &mutex)
        movl    $mutex, %esi
        call    pthread_cond_wait
        jmp     1b
2:      movl    $mutex, %edi
        call    pthread_mutex_unlock

        movl    $parent_text, %edi
        call    puts
        xorl    %eax, %eax
        addq    $8, %rsp
        ret
