# Error codes in words.

        .include "errno.inc"

        .equ    ENTRY_CODE, 0
        .equ    ENTRY_TEXT, 8
        .equ    ENTRY_SIZE, 16

        .equ    ANY_CODE, -1                    # marks the last entry

        .text
        .role   ordinary

# char *strerror(int code)
# Returns a constant string that describes the code.
        .globl  strerror
strerror:
        leaq    messages(%rip), %rax
.Lnext_entry:
        cmpl    %edi, ENTRY_CODE(%rax)
        je      .Lfound
        cmpl    $ANY_CODE, ENTRY_CODE(%rax)
        je      .Lfound
        addq    $ENTRY_SIZE, %rax
        jmp     .Lnext_entry
.Lfound:
        movq    ENTRY_TEXT(%rax), %rax
        ret

# void perror(const char *prefix)
# Writes "prefix: " and the description of errno as a line to stderr. A prefix that is NULL or
# empty is left out, with its colon.
        .globl  perror
perror:
        pushq   %rdi
        movl    %fs:THREAD_ERRNO, %edi
        call    strerror
        popq    %rdx
        movq    stderr(%rip), %rdi
        testq   %rdx, %rdx
        jz      .Lno_prefix
        cmpb    $0, (%rdx)
        je      .Lno_prefix
        leaq    prefixed_format(%rip), %rsi
        movq    %rax, %rcx
        xorl    %eax, %eax
        jmp     fprintf
.Lno_prefix:
        leaq    plain_format(%rip), %rsi
        movq    %rax, %rdx
        xorl    %eax, %eax
        jmp     fprintf

        .section .rodata
        .balign 8
messages:
        .quad   0, .Lsuccess
        .quad   EPERM, .Leperm
        .quad   ENOENT, .Lenoent
        .quad   ESRCH, .Lesrch
        .quad   EINTR, .Leintr
        .quad   EIO, .Leio
        .quad   EBADF, .Lebadf
        .quad   EAGAIN, .Leagain
        .quad   ENOMEM, .Lenomem
        .quad   EFAULT, .Lefault
        .quad   EBUSY, .Lebusy
        .quad   EINVAL, .Leinval
        .quad   ERANGE, .Lerange
        .quad   EDEADLK, .Ledeadlk
        .quad   ENOSYS, .Lenosys
        .quad   EOVERFLOW, .Leoverflow
        .quad   ETIMEDOUT, .Letimedout
        .quad   ANY_CODE, .Lunknown

.Lsuccess:      .string "Success"
.Leperm:        .string "Operation not permitted"
.Lenoent:       .string "No such file or directory"
.Lesrch:        .string "No such process"
.Leintr:        .string "Interrupted system call"
.Leio:          .string "Input/output error"
.Lebadf:        .string "Bad file descriptor"
.Leagain:       .string "Resource temporarily unavailable"
.Lenomem:       .string "Cannot allocate memory"
.Lefault:       .string "Bad address"
.Lebusy:        .string "Device or resource busy"
.Leinval:       .string "Invalid argument"
.Lerange:       .string "Numerical result out of range"
.Ledeadlk:      .string "Resource deadlock avoided"
.Lenosys:       .string "Function not implemented"
.Leoverflow:    .string "Value too large for defined data type"
.Letimedout:    .string "Connection timed out"
.Lunknown:      .string "Unknown error"

prefixed_format:
        .string "%s: %s\n"
plain_format:
        .string "%s\n"
