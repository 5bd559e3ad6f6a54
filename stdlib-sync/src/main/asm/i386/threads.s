# Thread routines for 32-bit callers, whose pthread_t and pointers have 4 bytes.
#
# The linker gives a 32-bit file __i386_NAME in place of NAME, wherever the library has both.

        .text
        .role   threading

# int pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
#                    void *(*routine)(void *), void *argument)
        .globl  __i386_pthread_create
__i386_pthread_create:
        pushq   %rdi
        subq    $16, %rsp
        movq    %rsp, %rdi
        call    pthread_create
        jmp     .Lnarrow

# int pthread_join(pthread_t thread, void **result)
        .globl  __i386_pthread_join
__i386_pthread_join:
        testq   %rsi, %rsi
        jz      pthread_join
        pushq   %rsi
        subq    $16, %rsp
        movq    %rsp, %rsi
        call    pthread_join

# If the call has worked, copies what it left on the stack to where the caller wants it.
.Lnarrow:
        testl   %eax, %eax
        jnz     .Ldone
        movl    (%rsp), %ecx
        movq    16(%rsp), %rdx
        movl    %ecx, (%rdx)
.Ldone:
        addq    $24, %rsp
        ret
