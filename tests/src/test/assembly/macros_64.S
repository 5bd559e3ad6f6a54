/* C's preprocessor. Each result is noted, and all are printed. */
#include <sys/syscall.h>
#include <errno.h>
#include "entry.h"
#include "entry.h"

#define SIZE    4                       // a comment
#define TWICE(x) ((x) * 2)
#define GLUE(a, b) a ## b
#define GLUE_VALUES(a, b) GLUE(a, b)
#define QUOTE(x) #x
#define QUOTE_VALUE(x) QUOTE(x)
#define NOTE(value) movl $(value), %eax; stosl
#define LIST(first, ...) .long first, ## __VA_ARGS__
#define APPLY   TWICE
#define self    self
#define NOTHING()
#define result  %rdi
#  define SPACED 9

# This is only a comment, though it has SIZE and an apostrophe's ( in it.
        .equ    self, 21

        .data
results: .fill  24, 4, 0
        LIST(1)
        LIST(2, 3, TWICE(2))
        .ascii  QUOTE(SIZE "in quotes"), QUOTE_VALUE(SIZE), "SIZE /* kept */"
        .byte   'S', '"', SIZE
end:

        .text
ENTRY(_start)
        leaq    results(%rip), result
        NOTE(TWICE(TWICE(SIZE)))
        NOTE(GLUE(1, 2))
        NOTE(GLUE_VALUES(SIZE, 0))
        NOTE(GLUE(, SIZE))
        NOTE(APPLY(5)) NOTHING()
        NOTE(self + SPACED)
        NOTE(TWICE(
             8))
        NOTE(EAGAIN)
#if defined(SIZE) && !defined NOPE && TWICE(SIZE) == 8 && NOPE == 0
        NOTE(1)
#else
        NOTE(2)
#endif
#if 1 | 2 & 0 ? -1 >> 1 < 0 : 0
        NOTE(3)
#endif
#if 0
        this is not read
# if 1 / 0
# endif
#elif 0x10UL > 'A' || (0 && 1 / 0)
        NOTE(4)
#elif defined __x86_64__ && defined __ASSEMBLER__
        NOTE(5)
#else
#error "not reached"
#endif
#undef SIZE
#ifndef SIZE
        NOTE(6)
#endif
        movl    $SYS_write, %eax
        movl    $1, %edi
        leaq    results(%rip), %rsi
        movl    $end - results, %edx
        syscall
        movl    $__NR_exit, %eax
        xorl    %edi, %edi
        syscall
