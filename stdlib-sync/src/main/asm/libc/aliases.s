# Older and wider names for routines that the library has.

        .text
        .role   ordinary

# void *memalign(size_t alignment, size_t size)
        .globl  memalign
memalign:
        jmp     aligned_alloc

# intmax_t strtoimax(const char *text, char **end, int base)
        .globl  strtoimax
        .globl  __isoc23_strtoimax
strtoimax:
__isoc23_strtoimax:
        jmp     strtol

# uintmax_t strtoumax(const char *text, char **end, int base)
        .globl  strtoumax
        .globl  __isoc23_strtoumax
strtoumax:
__isoc23_strtoumax:
        jmp     strtoul
