# Upper and lower case, in ASCII.
#
# glibc's <ctype.h> turns toupper(c) into a look-up in a table, so the layout is glibc's: 32-bit
# entries, with indices from -128 to 255. A negative char maps to the same byte, unsigned.

        .include "stream.inc"

        .equ    FIRST_INDEX, -128
        .equ    LAST_INDEX, 255

        .equ    UPPER_A, 0x41
        .equ    LOWER_A, 0x61
        .equ    LETTERS, 26

        .text
        .role   ordinary

# int toupper(int c)
# Returns the capital of a small letter, and any other character as it is.
        .globl  toupper
toupper:
        leaq    upper_table(%rip), %rcx
        jmp     .Llook_up

# int tolower(int c)
# Returns the small form of a capital, and any other character as it is.
        .globl  tolower
tolower:
        leaq    lower_table(%rip), %rcx
.Llook_up:
        movslq  %edi, %rax
        cmpq    $FIRST_INDEX, %rax
        jl      .Ldone
        cmpq    $LAST_INDEX, %rax
        jg      .Ldone
        movslq  (%rcx,%rax,4), %rax
.Ldone:
        ret

# const int **__ctype_toupper_loc(void)
# Returns the address of a pointer to entry 0 of toupper's table.
        .globl  __ctype_toupper_loc
__ctype_toupper_loc:
        leaq    upper_pointer(%rip), %rax
        ret

# const int **__ctype_tolower_loc(void)
# The same, for tolower.
        .globl  __ctype_tolower_loc
__ctype_tolower_loc:
        leaq    lower_pointer(%rip), %rax
        ret

# `count` entries that count up from `first`.
        .macro  rising first, count
        .set    .Lentry, \first
        .rept   \count
        .long   .Lentry
        .set    .Lentry, .Lentry + 1
        .endr
        .endm

        .section .rodata
        .balign 8
upper_pointer:
        .quad   upper_table
lower_pointer:
        .quad   lower_table

        rising  128, 127                        # indices -128 to -2
        .long   EOF
upper_table:
        rising  0, LOWER_A
        rising  UPPER_A, LETTERS                # a to z
        rising  LOWER_A+LETTERS, 256-LOWER_A-LETTERS

        rising  128, 127                        # indices -128 to -2
        .long   EOF
lower_table:
        rising  0, UPPER_A
        rising  LOWER_A, LETTERS                # A to Z
        rising  UPPER_A+LETTERS, 256-UPPER_A-LETTERS
