# Timing a team of threads, and comparing two times. Define THREADS before including this.

        .bss
        .balign 8
handles:
        .zero   8 * THREADS

        .section .rodata
time_format:
        .asciz  "%-20s %8ld cycles\n"
claim_format:
        .asciz  "%s at least %ld times faster\n"

        .text
# run_threads(function) calls function(id) in a new thread for each id from 0 to THREADS - 1, and
# returns when all have ended.
run_threads:
        pushq   %rbx
        pushq   %rbp
        subq    $8, %rsp
        movq    %rdi, %rbp
        xorl    %ebx, %ebx
1:      leaq    handles(,%rbx,8), %rdi
        xorl    %esi, %esi
        movq    %rbp, %rdx
        movl    %ebx, %ecx
        call    pthread_create
        incl    %ebx
        cmpl    $THREADS, %ebx
        jb      1b

        xorl    %ebx, %ebx
2:      movq    handles(,%rbx,8), %rdi
        xorl    %esi, %esi
        call    pthread_join
        incl    %ebx
        cmpl    $THREADS, %ebx
        jb      2b
        addq    $8, %rsp
        popq    %rbp
        popq    %rbx
        ret

# now() returns the cycle counter.
now:
        rdtsc
        shlq    $32, %rdx
        orq     %rdx, %rax
        ret

# measure(name, function) prints and returns the cycles that run_threads(function) takes.
measure:
        pushq   %rbx
        pushq   %rbp
        subq    $8, %rsp
        movq    %rdi, %rbp
        call    now
        movq    %rax, %rbx
        movq    %rsi, %rdi
        call    run_threads
        call    now
        subq    %rbx, %rax
        movq    %rax, %rbx
        movq    $time_format, %rdi
        movq    %rbp, %rsi
        movq    %rbx, %rdx
        xorl    %eax, %eax
        call    printf
        movq    %rbx, %rax
        addq    $8, %rsp
        popq    %rbp
        popq    %rbx
        ret

# claim(subject, factor, fast, slow) prints "SUBJECT at least FACTOR times faster", if that is true.
claim:
        imulq   %rsi, %rdx
        cmpq    %rdx, %rcx
        jae     1f
        ret
1:      movq    %rsi, %rdx
        movq    %rdi, %rsi
        movq    $claim_format, %rdi
        xorl    %eax, %eax
        jmp     printf
