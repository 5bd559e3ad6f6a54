# Strings: length and order.
#
# A string ends at its first zero byte, the terminator, and nothing here reads beyond it. The
# comparisons return the difference of the first pair of unsigned bytes that differ, or 0.

        .equ    UPPER_A, 0x41
        .equ    LETTERS, 26
        .equ    LOWER_CASE_BIT, 0x20

        .text
        .role   ordinary

# size_t strlen(const char *text)
# Returns the number of bytes before the terminator.
        .globl  strlen
strlen:
        movq    $-1, %rax
.Lcount_byte:
        incq    %rax
        cmpb    $0, (%rdi,%rax)
        jne     .Lcount_byte
        ret

# size_t strnlen(const char *text, size_t limit)
# As strlen, but looks at no more than limit bytes.
        .globl  strnlen
strnlen:
        movq    $-1, %rax
.Lcount_limited:
        incq    %rax
        cmpq    %rsi, %rax
        je      .Lcounted
        cmpb    $0, (%rdi,%rax)
        jne     .Lcount_limited
.Lcounted:
        ret

# int strcmp(const char *a, const char *b)
        .globl  strcmp
strcmp:
        movq    $-1, %rdx                       # a limit that is never reached
        jmp     strncmp

# int strncmp(const char *a, const char *b, size_t limit)
# Compares no more than limit bytes.
        .globl  strncmp
strncmp:
        xorl    %eax, %eax
        xorl    %ecx, %ecx
.Lcompare_byte:
        cmpq    %rdx, %rcx
        je      .Lcompared
        movzbl  (%rdi,%rcx), %eax
        movzbl  (%rsi,%rcx), %r8d
        incq    %rcx
        subq    %r8, %rax
        jnz     .Lcompared
        testl   %r8d, %r8d
        jnz     .Lcompare_byte
.Lcompared:
        ret

# Makes a capital letter in the 32-bit register lower case. Destroys %edx and %r8d.
        .macro  fold_case register
        movl    \register, %r8d
        orl     $LOWER_CASE_BIT, %r8d
        movl    \register, %edx
        subl    $UPPER_A, %edx
        cmpl    $LETTERS, %edx                  # unsigned, so it tests both ends of the range
        cmovbl  %r8d, \register
        .endm

# int strcasecmp(const char *a, const char *b)
# Compares as if both were in lower case.
        .globl  strcasecmp
strcasecmp:
        movzbl  (%rdi), %eax
        movzbl  (%rsi), %ecx
        incq    %rdi
        incq    %rsi
        fold_case %eax
        fold_case %ecx
        subq    %rcx, %rax
        jnz     .Lcompared
        testl   %ecx, %ecx
        jnz     strcasecmp
        ret
