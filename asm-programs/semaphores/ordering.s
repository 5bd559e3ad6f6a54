# Three threads share the work of print(f(x, y)), and semaphores put their steps in order.
#
#       thread 0                thread 1                thread 2
#       x = 3                   wait(have_x)            wait(have_z)
#       post(have_x)            wait(have_y)            print(z)
#       y = 4                   z = f(x, y)
#       post(have_y)            post(have_z)
#
# Each value has a semaphore that starts at 0. Its writer posts, and its reader waits.
#   $ lockstep check ordering.s --threads 3
#   > verified
#   > Every interleaving ends the same way
#   > f(x, y) = 25
# Leave out one wait, and f can be given a y that is not there yet:
#   $ lockstep check ordering.s --threads 3 -D HASTY=1
#   > 2 outcomes
#   > f(x, y) = 9

        .equ    HASTY, 0

        .data
have_x: .zero   32                              # each a sem_t, of value 0
have_y: .zero   32
have_z: .zero   32
roles:  .quad   supply, compute, print
x:      .long   0
y:      .long   0
z:      .long   0
format: .string "f(x, y) = %d\n"

        .text
supply:
        movl    $3, x
        movl    $have_x, %edi
        call    sem_post
        movl    $4, y
        movl    $have_y, %edi
        call    sem_post
        jmp     finish

compute:
        movl    $have_x, %edi
        call    sem_wait
        .if     !HASTY
        movl    $have_y, %edi
        call    sem_wait
        .endif
        movl    x, %eax                         # f(x, y) is x * x + y * y
        imull   %eax, %eax
        movl    y, %ecx
        imull   %ecx, %ecx
        addl    %ecx, %eax
        movl    %eax, z
        movl    $have_z, %edi
        call    sem_post
        jmp     finish

print:
        movl    $have_z, %edi
        call    sem_wait
        movl    $format, %edi
        movl    z, %esi
        xorl    %eax, %eax
        call    printf
        jmp     finish

        .globl  main
main:                                           # %rdi is this thread: 0, 1 or 2
        subq    $8, %rsp
        jmp     *roles(,%rdi,8)
finish:
        xorl    %eax, %eax
        addq    $8, %rsp
        ret
