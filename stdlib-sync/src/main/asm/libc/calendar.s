# Dates. Local time is UTC, and a program starts with 1970. The kernel keeps the calendar.
#
# The forms without _r return memory that they all share, so two threads must not use them at once.

        .equ    TM_SIZE, 56
        .equ    TEXT_SIZE, 26           # enough for a year of four digits
        .equ    SHARED_TEXT_SIZE, 64    # enough for any

        .text
        .role   ordinary

# struct tm *gmtime(const time_t *time)
# struct tm *localtime(const time_t *time)
        .globl  gmtime
        .globl  localtime
gmtime:
localtime:
        leaq    shared_date(%rip), %rsi

# struct tm *gmtime_r(const time_t *time, struct tm *date)
# struct tm *localtime_r(const time_t *time, struct tm *date)
# Fill in the date and return it, or NULL if its year is out of range.
        .globl  gmtime_r
        .globl  localtime_r
gmtime_r:
localtime_r:
.Lto_date:
        leaq    zone_name(%rip), %rdx
        movl    $SYS_to_date, %eax
        syscall
        ret

# time_t mktime(struct tm *date)
# time_t timegm(struct tm *date)
# Return the date's time, or -1, and bring its fields into their ranges.
        .globl  mktime
        .globl  timegm
mktime:
timegm:
        leaq    zone_name(%rip), %rsi
        movl    $SYS_from_date, %eax
        syscall
        ret

# size_t strftime(char *buffer, size_t capacity, const char *format, const struct tm *date)
# Returns the length of the text, or 0 if there is no room for it.
        .globl  strftime
strftime:
        movq    %rcx, %r10
        movl    $SYS_format_date, %eax
        syscall
        ret

# char *ctime(const time_t *time)
        .globl  ctime
ctime:
        leaq    shared_text(%rip), %rsi
        movl    $SHARED_TEXT_SIZE, %r8d
        jmp     .Ltime_to_text

# char *ctime_r(const time_t *time, char buffer[26])
# The text of asctime for a time.
        .globl  ctime_r
ctime_r:
        movl    $TEXT_SIZE, %r8d
.Ltime_to_text:                         # with a capacity of %r8
        pushq   %rsi
        subq    $TM_SIZE+8, %rsp
        movq    %rsp, %rsi
        call    .Lto_date
        testq   %rax, %rax
        jz      .Lno_date
        movq    %rax, %rdi
        movq    TM_SIZE+8(%rsp), %rsi
        call    .Lto_text
.Lno_date:
        addq    $TM_SIZE+16, %rsp
        ret

# char *asctime(const struct tm *date)
        .globl  asctime
asctime:
        leaq    shared_text(%rip), %rsi
        movl    $SHARED_TEXT_SIZE, %r8d
        jmp     .Lto_text
        movl    $SHARED_TEXT_SIZE, %r8d
        jmp     .Ltime_to_text

# char *asctime_r(const struct tm *date, char buffer[26])
# Returns the buffer, with text like "Thu Jan  1 00:00:00 1970\n"; or NULL if that is too long.
        .globl  asctime_r
asctime_r:
        movl    $TEXT_SIZE, %r8d
.Lto_text:                              # with a capacity of %r8
        movq    %rdi, %r10
        movq    %rsi, %rdi
        movq    %r8, %rsi
        leaq    text_format(%rip), %rdx
        movl    $SYS_format_date, %eax
        syscall
        testq   %rax, %rax
        cmovnzq %rdi, %rax
        ret

        .section .rodata
zone_name:
        .string "GMT"
text_format:
        .string "%c\n"

        .bss
        .balign 8
shared_date:
        .zero   TM_SIZE
shared_text:
        .zero   SHARED_TEXT_SIZE
