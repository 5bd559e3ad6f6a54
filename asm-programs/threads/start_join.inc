# Two routines that spare the examples the arguments of pthread_create and pthread_join, which
# create_join.s shows in full. Only the main thread may call them.

        .equ    MOST_THREADS, 16

        .data
        .balign 8
handles: .fill  MOST_THREADS, 8, 0              # a pthread_t for each thread not yet joined
started: .long  0                               # how many those are

        .text
# void start_thread(void (*routine)(long), long argument)
# Starts a thread that runs routine(argument).
start_thread:
        movq    %rdi, %rdx
        movq    %rsi, %rcx
        movl    started, %eax
        cmpl    $MOST_THREADS, %eax
        jae     abort
        incl    started
        leaq    handles(,%rax,8), %rdi
        xorl    %esi, %esi
        jmp     pthread_create

# void join_threads(void)
# Waits until every thread from start_thread has ended.
join_threads:
        subq    $8, %rsp
1:      movl    started, %eax
        testl   %eax, %eax
        jz      2f
        decl    %eax
        movl    %eax, started
        movq    handles(,%rax,8), %rdi
        xorl    %esi, %esi
        call    pthread_join
        jmp     1b
2:      addq    $8, %rsp
        ret
