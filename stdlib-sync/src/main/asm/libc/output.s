# Unformatted output: characters, strings and blocks. Each call makes one write.
#
# A routine that cannot write sets errno and returns EOF, except fwrite, which returns 0.

        .include "stream.inc"

        .text
        .role   ordinary

# int putchar(int c)
# Writes the byte c to stdout and returns it.
        .globl  putchar
putchar:
        movq    stdout(%rip), %rsi
        jmp     fputc

# int fputc(int c, FILE *stream)
# int putc(int c, FILE *stream)
# Write the byte c and return it.
        .globl  fputc
        .globl  putc
fputc:
putc:
        movzbl  %dil, %edi
        pushq   %rdi                            # write needs the byte in memory
        movl    FILE_DESCRIPTOR(%rsi), %edi
        movq    %rsp, %rsi
        movl    $1, %edx
        call    write
        popq    %rcx
        testq   %rax, %rax
        cmovnsq %rcx, %rax
        ret

# int puts(const char *text)
# Writes text and a newline to stdout. Returns the number of bytes.
        .globl  puts
puts:
        movq    %rdi, %rsi
        leaq    line_format(%rip), %rdi         # two writes would let another thread in between
        xorl    %eax, %eax
        jmp     printf

# int fputs(const char *text, FILE *stream)
# Writes text, with no newline. Returns 1.
        .globl  fputs
fputs:
        movq    %rdi, %rdx
        movq    %rsi, %rdi
        leaq    text_format(%rip), %rsi
        xorl    %eax, %eax
        subq    $8, %rsp                        # align the stack for the call
        call    fprintf
        addq    $8, %rsp
        movl    $1, %ecx
        testq   %rax, %rax
        cmovnsq %rcx, %rax
        ret

# size_t fwrite(const void *items, size_t size, size_t count, FILE *stream)
# Writes count items of size bytes each. Returns the number of items written.
        .globl  fwrite
fwrite:
        imulq   %rsi, %rdx
        testq   %rdx, %rdx
        jz      .Lnothing_written
        pushq   %rsi
        movq    %rdi, %rsi
        movl    FILE_DESCRIPTOR(%rcx), %edi
        call    write
        popq    %rcx                            # size
        testq   %rax, %rax
        js      .Lnothing_written
        xorl    %edx, %edx
        divq    %rcx
        ret
.Lnothing_written:
        xorl    %eax, %eax
        ret

        .section .rodata
line_format:
        .string "%s\n"
text_format:
        .string "%s"
