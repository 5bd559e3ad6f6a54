# Two threads take two mutexes in opposite orders.
        .lcomm  first, 40
        .lcomm  second, 40
        .lcomm  child, 8
        .text
both:   pushq   %rsi
        call    pthread_mutex_lock
        movq    (%rsp), %rdi
        call    pthread_mutex_lock
        leaq    first(%rip), %rdi
        call    pthread_mutex_unlock
        popq    %rsi
        leaq    second(%rip), %rdi
        jmp     pthread_mutex_unlock
other:  leaq    second(%rip), %rdi
        leaq    first(%rip), %rsi
        jmp     both
main:   pushq   %rbx
        leaq    child(%rip), %rdi
        xorl    %esi, %esi
        leaq    other(%rip), %rdx
        call    pthread_create
        leaq    first(%rip), %rdi
        leaq    second(%rip), %rsi
        call    both
        movq    child(%rip), %rdi
        xorl    %esi, %esi
        call    pthread_join
        popq    %rbx
        ret
