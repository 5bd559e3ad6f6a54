# Floating-point numbers: reading them from text.

        .equ    BOX, 0xffffffff00000000         # what RISC-V code expects above a float

        .text
        .role   ordinary

# double atof(const char *text)
# Returns the number at the start of text, or 0 if there is none.
        .globl  atof
atof:
        xorl    %esi, %esi
        jmp     strtod

# double strtod(const char *text, char **end)
# Skips white space, reads a number, and stores where it ended unless end is NULL. It takes decimal and
# hexadecimal digits, "inf" and "nan". A number out of range sets errno to ERANGE.
        .globl  strtod
strtod:
        movl    $8, %edx                        # the size of the result
        movl    $SYS_parse_float, %eax
        syscall
        movq    %rax, %xmm0
        ret

# float strtof(const char *text, char **end)
# The same, for a float.
        .globl  strtof
strtof:
        movl    $4, %edx
        movl    $SYS_parse_float, %eax
        syscall
        movabsq $BOX, %rdx
        orq     %rdx, %rax
        movq    %rax, %xmm0
        ret
