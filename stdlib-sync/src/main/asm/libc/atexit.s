# Routines to run when the program ends in order: by exit, by a return from main, or with its last
# thread. Other threads run on meanwhile.
#
# The handlers are a stack without a lock. No node is ever freed, so none can come back to fool a
# compare-and-swap, and each handler runs once even if two threads exit together.

        .include "errno.inc"

        .equ    NODE_NEXT, 0
        .equ    NODE_HANDLER, 8
        .equ    NODE_SIZE, 16
        .equ    NODE_ALIGNMENT, 8

        .text
        .role   synchronisation         # not ordinary: a handler could undo a test's verdict

# int atexit(void (*handler)(void))
# Adds a handler, which runs before all those added earlier. Returns 0, or -1 if memory has run out.
        .globl  atexit
atexit:
        movq    %rdi, %r8
        movl    $NODE_SIZE, %edi
        movl    $NODE_ALIGNMENT, %esi
        movl    $SYS_allocate, %eax
        syscall
        testq   %rax, %rax
        jz      .Lno_memory
        movq    %rax, %rdx
        movq    %r8, NODE_HANDLER(%rdx)
        movq    exit_handlers(%rip), %rax
.Lpush:
        movq    %rax, NODE_NEXT(%rdx)
        lock cmpxchgq %rdx, exit_handlers(%rip)
        jne     .Lpush
        xorl    %eax, %eax
        ret
.Lno_memory:
        movl    $ENOMEM, %fs:THREAD_ERRNO
        movq    $-1, %rax
        ret

        .role   synchronisation, handlers, abrupt

# static void run_exit_handlers(int status)
# The machine sends a thread here when it would have ended the program.
run_exit_handlers:
        movl    %edi, %ebx
        andq    $-16, %rsp              # align the stack for calls
.Lnext_handler:
        movq    exit_handlers(%rip), %rax
.Lpop:
        testq   %rax, %rax
        jz      .Lend_program
        movq    NODE_NEXT(%rax), %rdx
        lock cmpxchgq %rdx, exit_handlers(%rip)
        jne     .Lpop
        call    *NODE_HANDLER(%rax)
        jmp     .Lnext_handler
.Lend_program:
        movslq  %ebx, %rdi
        movl    $SYS_exit_group, %eax
        syscall

        .bss
        .balign 8
exit_handlers:
        .zero   8
