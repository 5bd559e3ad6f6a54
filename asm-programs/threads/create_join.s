# Create two threads, which print A and B, and wait for both to end.
#
# A new thread may run at once, or much later, so being created first does not mean printing first.
# But pthread_join returns only when its thread has ended, so "done" always comes last.
#
# A run shows one order:
#   $ lockstep run create_join.s
#   > done
# A check finds all that there are:
#   $ lockstep check create_join.s
#   > verified
#   > 2 outcomes
#   > AB done
#   > BA done

        .data
first:  .quad   0                               # a pthread_t
second: .quad   0
done:   .string " done"

        .text
# void *print_letter(void *letter)
print_letter:
        subq    $8, %rsp                        # the stack is 16-byte aligned at every call
        call    putchar
        xorl    %eax, %eax                      # to return is to end the thread
        addq    $8, %rsp
        ret

        .globl  main
main:
        subq    $8, %rsp

        movl    $first, %edi                    # pthread_create(&first, NULL, print_letter, 'A')
        xorl    %esi, %esi
        movl    $print_letter, %edx
        movl    $'A', %ecx
        call    pthread_create

        movl    $second, %edi                   # pthread_create(&second, NULL, print_letter, 'B')
        xorl    %esi, %esi
        movl    $print_letter, %edx
        movl    $'B', %ecx
        call    pthread_create

        movq    first, %rdi                     # pthread_join(first, NULL)
        xorl    %esi, %esi
        call    pthread_join

        movq    second, %rdi                    # pthread_join(second, NULL)
        xorl    %esi, %esi
        call    pthread_join

        movl    $done, %edi
        call    puts
        xorl    %eax, %eax
        addq    $8, %rsp
        ret
