# All the threads hold the lock for reading at once. Then each takes it for writing, and counts.

        .equ    THREADS, 8

        .bss
        .balign 64
rwlock: .zero   16384
all_in: .zero   32                              # a barrier
threads:
        .zero   8 * THREADS
writes: .zero   4

        .section .rodata
report: .asciz  "%d readers at once, then %d writers\n"

        .macro  apply routine
        movl    $rwlock, %edi
        movq    %rbx, %rsi
        call    \routine
        .endm

        .text
        .globl  main
main:
        pushq   %rbx
        movl    $rwlock, %edi
        movl    $THREADS, %esi
        call    my_init
        movl    $all_in, %edi
        xorl    %esi, %esi
        movl    $THREADS, %edx
        call    pthread_barrier_init

        xorl    %ebx, %ebx
1:      leaq    threads(,%rbx,8), %rdi
        xorl    %esi, %esi
        movl    $read_then_write, %edx
        movq    %rbx, %rcx
        call    pthread_create
        incl    %ebx
        cmpl    $THREADS, %ebx
        jne     1b

        xorl    %ebx, %ebx
1:      movq    threads(,%rbx,8), %rdi
        xorl    %esi, %esi
        call    pthread_join
        incl    %ebx
        cmpl    $THREADS, %ebx
        jne     1b

        movl    $report, %edi
        movl    $THREADS, %esi
        movl    writes, %edx
        xorl    %eax, %eax
        call    printf
        xorl    %eax, %eax
        popq    %rbx
        ret

read_then_write:
        pushq   %rbx
        movq    %rdi, %rbx
        apply   my_read_acquire
        movl    $all_in, %edi
        call    pthread_barrier_wait
        apply   my_read_release
        apply   my_write_acquire
        critical_enter
        incl    writes
        critical_exit
        apply   my_write_release
        popq    %rbx
        ret
