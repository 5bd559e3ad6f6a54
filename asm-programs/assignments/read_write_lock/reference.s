# A read-write lock as a monitor. A mutex guards the counts of those inside, and whoever leaves the
# lock empty wakes the waiters. Readers go first, so a stream of them can starve a writer.

        .equ    EMPTY, 40                       # a condition variable, after the mutex
        .equ    READERS, 88
        .equ    WRITERS, 92

        .text
        .globl  my_init
my_init:
        ret                                     # zeros will do

        .globl  my_read_acquire
my_read_acquire:
        pushq   %rbx
        movq    %rdi, %rbx
        call    pthread_mutex_lock
1:      cmpl    $0, WRITERS(%rbx)
        je      2f
        leaq    EMPTY(%rbx), %rdi
        movq    %rbx, %rsi
        call    pthread_cond_wait
        jmp     1b
2:      incl    READERS(%rbx)
        movq    %rbx, %rdi
        popq    %rbx
        jmp     pthread_mutex_unlock

        .globl  my_read_release
my_read_release:
        pushq   %rbx
        movq    %rdi, %rbx
        call    pthread_mutex_lock
        decl    READERS(%rbx)
        jnz     1f
        leaq    EMPTY(%rbx), %rdi
        call    pthread_cond_broadcast
1:      movq    %rbx, %rdi
        popq    %rbx
        jmp     pthread_mutex_unlock

        .globl  my_write_acquire
my_write_acquire:
        pushq   %rbx
        movq    %rdi, %rbx
        call    pthread_mutex_lock
1:      movl    READERS(%rbx), %eax
        orl     WRITERS(%rbx), %eax
        jz      2f
        leaq    EMPTY(%rbx), %rdi
        movq    %rbx, %rsi
        call    pthread_cond_wait
        jmp     1b                              # another thread may have got in first
2:      incl    WRITERS(%rbx)
        movq    %rbx, %rdi
        popq    %rbx
        jmp     pthread_mutex_unlock

        .globl  my_write_release
my_write_release:
        pushq   %rbx
        movq    %rdi, %rbx
        call    pthread_mutex_lock
        decl    WRITERS(%rbx)
        leaq    EMPTY(%rbx), %rdi
        call    pthread_cond_broadcast          # every waiting reader can go in
        movq    %rbx, %rdi
        popq    %rbx
        jmp     pthread_mutex_unlock
