# After a barrier and a semaphore, the threads print and lose an update.
        .lcomm  barrier, 32
        .lcomm  ready, 32
        .lcomm  count, 4
        .section .rodata
format: .string "thread %d\n"
        .text
main:   pushq   %rdi
        leaq    ready(%rip), %rdi
        cmpl    $0, (%rsp)
        je      1f
        call    sem_wait
        jmp     2f
1:      leaq    barrier(%rip), %rdi
        xorl    %esi, %esi
        movl    $2, %edx
        call    pthread_barrier_init
        leaq    ready(%rip), %rdi
        call    sem_post
2:      leaq    format(%rip), %rdi
        movl    (%rsp), %esi
        call    printf
        incl    count(%rip)
        leaq    barrier(%rip), %rdi
        call    pthread_barrier_wait
        assert_eq $2, count(%rip)
        popq    %rax
        ret
