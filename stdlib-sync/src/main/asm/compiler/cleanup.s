# Clean-up handlers as glibc's own headers write them, for C that was compiled with those.
#
# There pthread_cleanup_push is a setjmp. When the thread ends, that is to return a second time: the
# code after it then runs the routine, and calls __pthread_unwind_next. Its buffer has room for one
# of our handlers after the jmp_buf, and all that one does is the longjmp.

        .equ    HANDLER, 72

        .text

# void __pthread_register_cancel(__pthread_unwind_buf_t *buffer)
        .globl  __pthread_register_cancel
__pthread_register_cancel:
        movq    %rdi, %rdx
        leaq    jump_back(%rip), %rsi
        addq    $HANDLER, %rdi
        jmp     _pthread_cleanup_push

# void __pthread_unregister_cancel(__pthread_unwind_buf_t *buffer)
        .globl  __pthread_unregister_cancel
__pthread_unregister_cancel:
        addq    $HANDLER, %rdi
        xorl    %esi, %esi
        jmp     _pthread_cleanup_pop

# void __pthread_unwind_next(__pthread_unwind_buf_t *buffer)
        .globl  __pthread_unwind_next
__pthread_unwind_next:
        jmp     __lockstep_go_on_ending

jump_back:
        movl    $1, %esi
        jmp     longjmp
