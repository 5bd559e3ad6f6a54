# Options on the command line, as glibc reads them: operands move to the end, unless the list of
# letters starts with + or -. The kernel does the reading, and keeps its place in the record below.

        .equ    RECORD_VARIANT, 56      # 32 bits, one of:
        .equ    USUAL, 0
        .equ    LONG_ONLY, 1
        .equ    POSIX, 2

        .text
        .role   ordinary

# int getopt(int argc, char *const argv[], const char *letters)
# Returns the next option's letter, '?' for one that is wrong, or -1 after the last.
        .globl  getopt
getopt:
        movl    $USUAL, %eax
        jmp     .Lonly_short

# The name that glibc's headers give it under strict POSIX, where the first operand ends the options.
        .globl  __posix_getopt
__posix_getopt:
        movl    $POSIX, %eax
.Lonly_short:
        xorl    %ecx, %ecx
        xorl    %r8d, %r8d
        jmp     .Lnext_option

# int getopt_long(int argc, char *const argv[], const char *letters,
#                 const struct option *table, int *index)
# Also takes --name and --name=value, for the names in the table and their unique beginnings.
        .globl  getopt_long
getopt_long:
        movl    $USUAL, %eax
        jmp     .Lnext_option

# int getopt_long_only(the same)
# Also takes those with one dash.
        .globl  getopt_long_only
getopt_long_only:
        movl    $LONG_ONLY, %eax
.Lnext_option:
        leaq    getopt_record(%rip), %r9
        movl    %eax, RECORD_VARIANT(%r9)
        movq    %rcx, %r10
        movl    $SYS_getopt, %eax
        syscall
        ret

        .data
        .balign 8

# A program may define the four variables itself, so the record has their addresses.
getopt_record:
        .quad   optind, opterr, optopt, optarg
        .zero   32

# char *optarg: the argument of the latest option
        .globl  optarg
        .size   optarg, 8
optarg:
        .quad   0

# int optind: the index of the next word
        .globl  optind
        .size   optind, 4
optind:
        .long   1

# int opterr: whether a wrong option gets a message
        .globl  opterr
        .size   opterr, 4
opterr:
        .long   1

# int optopt: the latest option that was wrong
        .globl  optopt
        .size   optopt, 4
optopt:
        .long   '?'
