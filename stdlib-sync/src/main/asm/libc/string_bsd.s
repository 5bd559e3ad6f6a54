# Strings: what BSD and GNU have added to C's.

        .equ    UPPER_A, 0x41
        .equ    LETTERS, 26
        .equ    CASE_BIT, 0x20

# Makes the letter in a 32-bit register small. Destroys %r8.
        .macro  make_small letter
        movl    \letter, %r8d
        subl    $UPPER_A, %r8d
        cmpl    $LETTERS, %r8d
        jae     1f
        orl     $CASE_BIT, \letter
1:
        .endm

        .text
        .role   ordinary

# int strncasecmp(const char *a, const char *b, size_t limit)
# strncmp, with capitals taken for small letters.
        .globl  strncasecmp
strncasecmp:
        xorl    %eax, %eax
.Lnext_pair:
        subq    $1, %rdx
        jb      .Lcompared
        movzbl  (%rdi), %eax
        movzbl  (%rsi), %ecx
        incq    %rdi
        incq    %rsi
        make_small %eax
        make_small %ecx
        subq    %rcx, %rax
        jnz     .Lcompared
        testl   %ecx, %ecx
        jnz     .Lnext_pair
.Lcompared:
        ret

# char *strsep(char **rest, const char *separators)
# Cuts off the field at *rest, which may be empty, and returns it. After the last, *rest is NULL.
        .globl  strsep
strsep:
        movq    (%rdi), %rax
        testq   %rax, %rax
        jz      .Lseparated
        pushq   %rdi
        movq    %rax, %rdi
        call    strpbrk
        popq    %rdi
        movq    %rax, %rcx
        testq   %rcx, %rcx
        jz      .Llast_field
        movb    $0, (%rcx)
        incq    %rcx
.Llast_field:
        movq    (%rdi), %rax
        movq    %rcx, (%rdi)
.Lseparated:
        ret

# void bcopy(const void *source, void *target, size_t count)
        .globl  bcopy
bcopy:
        xchgq   %rdi, %rsi
        jmp     memmove

# void *mempcpy(void *target, const void *source, size_t count)
# memcpy, but returns the end of the copy.
        .globl  mempcpy
mempcpy:
        pushq   %rdx
        call    memcpy
        popq    %rdx
        addq    %rdx, %rax
        ret
