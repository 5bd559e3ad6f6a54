# Threads wait at a gate, which the main thread opens after a while with one broadcast. A wait may
# return early now and then, but one that keeps doing so has not waited.

        .equ    WAITERS, 4
        .equ    MOST_RETURNS, 3 * WAITERS
        .equ    MICROSECONDS, 200

        .bss
        .balign 64
opened: .zero   16384                           # the condition variable
mutex:  .zero   40
threads:
        .zero   8 * WAITERS
is_open:
        .zero   4
returns:
        .zero   4

        .section .rodata
patient:
        .asciz  "all waited for the broadcast"
restless:
        .asciz  "waits keep returning although nothing has woken them"

        .text
        .globl  main
main:
        pushq   %rbx
        xorl    %ebx, %ebx
1:      leaq    threads(,%rbx,8), %rdi
        xorl    %esi, %esi
        movl    $pass_gate, %edx
        movq    %rbx, %rcx
        call    pthread_create
        incl    %ebx
        cmpl    $WAITERS, %ebx
        jne     1b

        movl    $MICROSECONDS, %edi
        call    usleep
        movl    $mutex, %edi
        call    pthread_mutex_lock
        movl    $1, is_open
        movl    $opened, %edi
        call    my_broadcast
        movl    $mutex, %edi
        call    pthread_mutex_unlock

        xorl    %ebx, %ebx
1:      movq    threads(,%rbx,8), %rdi
        xorl    %esi, %esi
        call    pthread_join
        incl    %ebx
        cmpl    $WAITERS, %ebx
        jne     1b

        movl    $patient, %edi
        cmpl    $MOST_RETURNS, returns
        jle     1f
        movl    $restless, %edi
1:      call    puts
        xorl    %eax, %eax
        popq    %rbx
        ret

pass_gate:
        subq    $8, %rsp
        movl    $mutex, %edi
        call    pthread_mutex_lock
1:      cmpl    $0, is_open
        jne     2f
        movl    $opened, %edi
        movl    $mutex, %esi
        call    my_wait
        incl    returns
        cmpl    $MOST_RETURNS, returns          # to go on could starve the main thread of the mutex
        jle     1b
2:      movl    $mutex, %edi
        addq    $8, %rsp
        jmp     pthread_mutex_unlock
