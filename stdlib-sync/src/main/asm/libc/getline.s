# Lines of any length.

        .include "errno.inc"
        .include "stream.inc"

        .equ    NEWLINE, 10
        .equ    FIRST_CAPACITY, 120     # as in glibc

        .text
        .role   ordinary

# ssize_t getline(char **line, size_t *capacity, FILE *stream)
# Reads a line, with its newline, into the block at *line, which may be NULL and is made larger as
# needed. Returns its length, or -1 at the end of the input. The caller frees the block.
        .globl  getline
getline:
        movq    %rdx, %rcx
        movl    $NEWLINE, %edx
        jmp     .Lread_delimited

# ssize_t getdelim(char **line, size_t *capacity, int delimiter, FILE *stream)
# The same, for lines that end with another byte.
        .globl  getdelim
        .globl  __getdelim
getdelim:
__getdelim:
.Lread_delimited:
        pushq   %rbx
        pushq   %r12
        pushq   %r13
        pushq   %r14
        pushq   %r15
        xorl    %ebx, %ebx              # the length so far
        movq    %rdi, %r12              # line
        movq    %rsi, %r13              # capacity
        movzbl  %dl, %r14d              # delimiter
        movq    %rcx, %r15              # stream
        testq   %rdi, %rdi
        jz      .Linvalid
        testq   %rsi, %rsi
        jz      .Linvalid
        movl    $FIRST_CAPACITY, %edi
        cmpq    $0, (%r12)
        je      .Lfirst_block
        cmpq    $0, (%r13)
        jne     .Lnext_byte
.Lfirst_block:
        call    resize_line
        jz      .Lno_line
.Lnext_byte:
        movq    %r15, %rdi
        call    fgetc
        cmpl    $EOF, %eax
        je      .Linput_ended
        movq    (%r12), %rcx
        movb    %al, (%rcx,%rbx)        # there is always room for a terminator
        incq    %rbx
        cmpq    (%r13), %rbx
        jb      .Lhas_room
        leaq    (%rbx,%rbx), %rdi
        call    resize_line
        jz      .Lno_line
.Lhas_room:
        movq    (%r12), %rcx
        cmpb    %r14b, -1(%rcx,%rbx)
        jne     .Lnext_byte
.Lterminate:
        movq    (%r12), %rcx
        movb    $0, (%rcx,%rbx)
        movq    %rbx, %rax
        jmp     .Ldone
.Linput_ended:
        testq   %rbx, %rbx
        jnz     .Lterminate             # the last line may lack its delimiter
        jmp     .Lno_line
.Linvalid:
        movl    $EINVAL, %fs:THREAD_ERRNO
.Lno_line:
        movq    $-1, %rax
.Ldone:
        popq    %r15
        popq    %r14
        popq    %r13
        popq    %r12
        popq    %rbx
        ret

# Gives the line at (%r12) a capacity of %rdi, and notes that at (%r13). Sets the zero flag, and
# changes neither, if memory has run out.
resize_line:
        pushq   %rdi
        movq    %rdi, %rsi
        movq    (%r12), %rdi
        call    realloc
        popq    %rcx
        testq   %rax, %rax
        jz      .Lresized
        movq    %rax, (%r12)
        movq    %rcx, (%r13)
.Lresized:
        ret
