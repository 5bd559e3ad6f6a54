# Thread 0 makes two items. The others each take one, but do not look again after a wait.
        .lcomm  mutex, 40
        .lcomm  filled, 48
        .lcomm  items, 4
        .text
main:   pushq   %rbx
        testl   %edi, %edi
        jnz     take
        call    make
        call    make
        jmp     done
take:   leaq    mutex(%rip), %rdi
        call    pthread_mutex_lock
        cmpl    $0, items(%rip)
        jne     1f
        leaq    filled(%rip), %rdi
        leaq    mutex(%rip), %rsi
        call    pthread_cond_wait
1:      assert  items(%rip)
        decl    items(%rip)
        leaq    mutex(%rip), %rdi
        call    pthread_mutex_unlock
done:   popq    %rbx
        xorl    %eax, %eax
        ret
make:   pushq   %rbx
        leaq    mutex(%rip), %rdi
        call    pthread_mutex_lock
        incl    items(%rip)
        leaq    filled(%rip), %rdi
        call    pthread_cond_signal
        popq    %rbx
        leaq    mutex(%rip), %rdi
        jmp     pthread_mutex_unlock
