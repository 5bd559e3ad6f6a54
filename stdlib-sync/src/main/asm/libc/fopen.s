# Streams as files. There are only the three standard ones, which are like pipes.

        .include "errno.inc"
        .include "stream.inc"

        .text
        .role   ordinary

# FILE *fopen(const char *name, const char *mode)
# FILE *freopen(const char *name, const char *mode, FILE *stream)
# Return NULL, with ENOENT and a warning: a guest has no files. The stream stays as it was.
        .globl  fopen
        .globl  fopen64
        .globl  freopen
        .globl  freopen64
fopen:
fopen64:
freopen:
freopen64:
        subq    $8, %rsp                # align the stack for the call
        movl    $SYS_open, %eax
        syscall
        call    __lockstep_syscall_result
        addq    $8, %rsp
        xorl    %eax, %eax
        ret

# FILE *fdopen(int descriptor, const char *mode)
# Returns the standard stream with that descriptor, or NULL.
        .globl  fdopen
fdopen:
        pushq   %rdi
        xorl    %ecx, %ecx
        call    __lockstep_if_open
        popq    %rdi
        incq    %rax
        jz      .Lchosen                # -1 has become NULL
        movq    stdin(%rip), %rax
        cmpl    $STDOUT_FILENO, %edi
        cmoveq  stdout(%rip), %rax
        cmovaq  stderr(%rip), %rax
.Lchosen:
        ret

# int fileno(FILE *stream)
        .globl  fileno
fileno:
        movslq  FILE_DESCRIPTOR(%rdi), %rax
        ret

# int fclose(FILE *stream)
# Closes its descriptor. Returns 0, or EOF.
        .globl  fclose
fclose:
        movl    $SYS_close, %eax
        jmp     .Lon_descriptor

# int fseek(FILE *stream, long offset, int whence)
# long ftell(FILE *stream)
# void rewind(FILE *stream)
# Fail with ESPIPE.
        .globl  fseek
        .globl  ftell
        .globl  rewind
fseek:
ftell:
rewind:
        movl    $SYS_lseek, %eax
.Lon_descriptor:
        movl    FILE_DESCRIPTOR(%rdi), %edi
        syscall
        jmp     __lockstep_syscall_result

# size_t fread(void *items, size_t size, size_t count, FILE *stream)
# Reads count items of size bytes each. Returns how many whole ones there were.
        .globl  fread
fread:
.Lread_items:
        pushq   %rbx
        pushq   %r12
        pushq   %r13
        pushq   %r14
        pushq   %rsi
        xorl    %ebx, %ebx              # bytes so far
        movq    %rdi, %r12              # items
        movq    %rdx, %r13
        imulq   %rsi, %r13              # bytes in all
        movl    FILE_DESCRIPTOR(%rcx), %r14d
        xorl    %eax, %eax
        testq   %r13, %r13
        jz      .Lcounted
.Lread_more:
        movl    %r14d, %edi
        leaq    (%r12,%rbx), %rsi
        movq    %r13, %rdx
        subq    %rbx, %rdx
        movl    $SYS_read, %eax
        syscall
        call    __lockstep_syscall_result
        testq   %rax, %rax
        jle     .Lcount
        addq    %rax, %rbx
        cmpq    %r13, %rbx
        jb      .Lread_more
.Lcount:
        movq    %rbx, %rax
        xorl    %edx, %edx
        divq    (%rsp)
.Lcounted:
        popq    %rsi
        popq    %r14
        popq    %r13
        popq    %r12
        popq    %rbx
        ret

# size_t __fread_chk(void *items, size_t room, size_t size, size_t count, FILE *stream)
# The checked form (-D_FORTIFY_SOURCE).
        .globl  __fread_chk
__fread_chk:
        movq    %rdx, %rax
        imulq   %rcx, %rax
        cmpq    %rsi, %rax
        ja      __lockstep_buffer_overflow
        movq    %rdx, %rsi
        movq    %rcx, %rdx
        movq    %r8, %rcx
        jmp     .Lread_items

# void clearerr(FILE *stream)
# Makes feof give 0 until a read next meets the end.
        .globl  clearerr
clearerr:
        cmpl    $STDIN_FILENO, FILE_DESCRIPTOR(%rdi)
        jne     .Lcleared
        movl    $SYS_forget_input_ended, %eax
        syscall
.Lcleared:
        ret

# int ferror(FILE *stream)
# Returns 0: a stream has no device that could fail.
# void setlinebuf(FILE *stream)
# Does nothing: it has no buffer either.
        .globl  ferror
        .globl  setlinebuf
ferror:
setlinebuf:
        xorl    %eax, %eax
        ret
