# Classes of characters, in ASCII.
#
# A table holds 16 bits of classes for each character. glibc's <ctype.h> turns isalpha(c) into a
# look-up in that table, so the bits and the layout are glibc's: indices run from -128 to 255, to
# suit a signed char, an unsigned char and EOF alike.

        .equ    BLANK, 0x0001
        .equ    CNTRL, 0x0002
        .equ    PUNCT, 0x0004
        .equ    ALNUM, 0x0008
        .equ    UPPER, 0x0100
        .equ    LOWER, 0x0200
        .equ    ALPHA, 0x0400
        .equ    DIGIT, 0x0800
        .equ    XDIGIT, 0x1000
        .equ    SPACE, 0x2000
        .equ    PRINT, 0x4000
        .equ    GRAPH, 0x8000

        .equ    SIGN, PRINT | GRAPH | PUNCT
        .equ    NUMERAL, PRINT | GRAPH | ALNUM | DIGIT | XDIGIT
        .equ    LETTER, PRINT | GRAPH | ALNUM | ALPHA

        .text
        .role   ordinary

# int isalnum(int c), and so on
# Return a value other than 0 if c, a byte or EOF, is in the class.
        .globl  isalnum
isalnum:
        movl    $ALNUM, %eax
        jmp     .Llook_up

        .globl  isalpha
isalpha:
        movl    $ALPHA, %eax
        jmp     .Llook_up

        .globl  isblank
isblank:
        movl    $BLANK, %eax
        jmp     .Llook_up

        .globl  iscntrl
iscntrl:
        movl    $CNTRL, %eax
        jmp     .Llook_up

        .globl  isdigit
isdigit:
        movl    $DIGIT, %eax
        jmp     .Llook_up

        .globl  isgraph
isgraph:
        movl    $GRAPH, %eax
        jmp     .Llook_up

        .globl  islower
islower:
        movl    $LOWER, %eax
        jmp     .Llook_up

        .globl  isprint
isprint:
        movl    $PRINT, %eax
        jmp     .Llook_up

        .globl  ispunct
ispunct:
        movl    $PUNCT, %eax
        jmp     .Llook_up

        .globl  isspace
isspace:
        movl    $SPACE, %eax
        jmp     .Llook_up

        .globl  isupper
isupper:
        movl    $UPPER, %eax
        jmp     .Llook_up

        .globl  isxdigit
isxdigit:
        movl    $XDIGIT, %eax
.Llook_up:
        movzbl  %dil, %edi                      # EOF becomes 255, which is in no class either
        leaq    classes(%rip), %rcx
        andw    (%rcx,%rdi,2), %ax
        ret

# const unsigned short **__ctype_b_loc(void)
# Returns the address of a pointer to the table's entry 0.
        .globl  __ctype_b_loc
__ctype_b_loc:
        leaq    classes_pointer(%rip), %rax
        ret

# The entries of `count` characters in a row.
        .macro  characters count, bits
        .rept   \count
        .short  \bits
        .endr
        .endm

        .section .rodata
        .balign 8
classes_pointer:
        .quad   classes

        characters 128, 0                       # -128 to -1
classes:
        characters 9, CNTRL
        characters 1, CNTRL|SPACE|BLANK         # tab
        characters 4, CNTRL|SPACE               # newline to carriage return
        characters 18, CNTRL
        characters 1, PRINT|SPACE|BLANK         # space
        characters 15, SIGN                     # ! to /
        characters 10, NUMERAL                  # 0 to 9
        characters 7, SIGN                      # : to @
        characters 6, LETTER|UPPER|XDIGIT       # A to F
        characters 20, LETTER|UPPER             # G to Z
        characters 6, SIGN                      # [ to `
        characters 6, LETTER|LOWER|XDIGIT       # a to f
        characters 20, LETTER|LOWER             # g to z
        characters 4, SIGN                      # { to ~
        characters 1, CNTRL                     # delete
        characters 128, 0                       # 128 to 255
