# Integers: reading them from text, and absolute values.
#
# long and long long are both 64 bits wide, so each pair of routines is one.

        .equ    UNSIGNED, 0
        .equ    SIGNED, 1

        .text
        .role   ordinary

# long strtol(const char *text, char **end, int base)
# long long strtoll(const char *text, char **end, int base)
# Skip white space, read a number, and store where it ended unless end is NULL. Base 0 follows the
# prefix, as C does. A number out of range gives the nearest value, and sets errno to ERANGE.
        .globl  strtol
        .globl  strtoll
strtol:
strtoll:
        movl    $SIGNED, %r10d
        jmp     .Lparse

# unsigned long strtoul(const char *text, char **end, int base)
# unsigned long long strtoull(const char *text, char **end, int base)
# The same, for the unsigned range.
        .globl  strtoul
        .globl  strtoull
strtoul:
strtoull:
        movl    $UNSIGNED, %r10d
.Lparse:
        movslq  %edx, %rdx
        movl    $SYS_parse_integer, %eax
        syscall
        ret

# long atol(const char *text)
# long long atoll(const char *text)
# Return the decimal number at the start of text, or 0 if there is none.
        .globl  atol
        .globl  atoll
atol:
atoll:
        xorl    %esi, %esi
        movl    $10, %edx
        jmp     strtol

# int atoi(const char *text)
# The same, cut to 32 bits.
        .globl  atoi
atoi:
        subq    $8, %rsp                        # align the stack for the call
        call    atol
        addq    $8, %rsp
        movslq  %eax, %rax
        ret

# int abs(int value)
        .globl  abs
abs:
        movl    %edi, %eax
        negl    %eax
        cmovsl  %edi, %eax
        movslq  %eax, %rax
        ret

# long labs(long value)
# long long llabs(long long value)
        .globl  labs
        .globl  llabs
labs:
llabs:
        movq    %rdi, %rax
        negq    %rax
        cmovsq  %rdi, %rax
        ret
