# Unformatted input: characters and lines.
#
# The kernel keeps the position in standard input, the pushed-back byte and the end-of-file mark.
# So these routines mix freely with scanf and read.

        .include "stream.inc"

        .equ    NEWLINE, 10

        .text
        .role   ordinary

# int getchar(void)
# Returns the next byte of stdin, or EOF.
        .globl  getchar
getchar:
        movq    stdin(%rip), %rdi
        jmp     fgetc

# int fgetc(FILE *stream)
# int getc(FILE *stream)
# Return the next byte, from 0 to 255, or EOF.
        .globl  fgetc
        .globl  getc
fgetc:
getc:
        subq    $8, %rsp                        # room for the byte
        movl    FILE_DESCRIPTOR(%rdi), %edi
        movq    %rsp, %rsi
        movl    $1, %edx
        call    read
        cmpq    $1, %rax
        jne     .Lno_byte
        movzbl  (%rsp), %eax
        addq    $8, %rsp
        ret
.Lno_byte:
        movq    $EOF, %rax
        addq    $8, %rsp
        ret

# char *fgets(char *buffer, int capacity, FILE *stream)
# Reads a line with its newline, but at most capacity - 1 bytes, and adds a terminator. Returns
# buffer, or NULL if the input ended before the first byte.
        .globl  fgets
fgets:
        pushq   %rbx
        pushq   %r12
        pushq   %r13
        pushq   %r14
        subq    $8, %rsp                        # align the stack for calls
        movq    %rdi, %r12                      # buffer
        movq    %rdi, %rbx                      # where the next byte goes
        movslq  %esi, %rsi
        leaq    -1(%rdi,%rsi), %r13             # the last byte, kept for the terminator
        movq    %rdx, %r14                      # stream
        testq   %rsi, %rsi
        jle     .Lno_line
.Lnext_byte:
        cmpq    %r13, %rbx
        je      .Lterminate
        movq    %r14, %rdi
        call    fgetc
        cmpl    $EOF, %eax
        je      .Linput_ended
        movb    %al, (%rbx)
        incq    %rbx
        cmpl    $NEWLINE, %eax
        jne     .Lnext_byte
.Lterminate:
        movb    $0, (%rbx)
        movq    %r12, %rax
        jmp     .Lfgets_done
.Linput_ended:
        cmpq    %r12, %rbx
        jne     .Lterminate                     # the last line may lack its newline
.Lno_line:
        xorl    %eax, %eax
.Lfgets_done:
        addq    $8, %rsp
        popq    %r14
        popq    %r13
        popq    %r12
        popq    %rbx
        ret

# int ungetc(int c, FILE *stream)
# Makes the byte c the next to be read, and returns it. Returns EOF if c is EOF or the stream is
# not stdin.
        .globl  ungetc
ungetc:
        cmpl    $EOF, %edi
        je      .Lrefused
        cmpl    $STDIN_FILENO, FILE_DESCRIPTOR(%rsi)
        jne     .Lrefused
        movzbl  %dil, %edi
        movl    $SYS_unread, %eax
        syscall
        movq    %rdi, %rax
        ret
.Lrefused:
        movq    $EOF, %rax
        ret

# int feof(FILE *stream)
# Returns 1 if a read has met the end of the stream, else 0.
        .globl  feof
feof:
        xorl    %eax, %eax
        cmpl    $STDIN_FILENO, FILE_DESCRIPTOR(%rdi)
        jne     .Lfeof_done
        movl    $SYS_input_ended, %eax
        syscall
.Lfeof_done:
        ret
