# Memory straight from the kernel. Each routine that fails returns -1 and sets errno.

        .include "errno.inc"

        .text
        .role   ordinary

# void *mmap(void *address, size_t length, int protection, int flags, int descriptor, off_t offset)
# Returns pages of zeros. The flags must have MAP_ANONYMOUS, since a guest has no files.
        .globl  mmap
        .globl  mmap64
mmap:
mmap64:
        movq    %rcx, %r10
        movl    $SYS_mmap, %eax
        syscall
        jmp     __lockstep_syscall_result

# int munmap(void *address, size_t length)
# Gives up pages, which may be any part of one mapping or of several.
        .globl  munmap
munmap:
        movl    $SYS_munmap, %eax
        syscall
        jmp     __lockstep_syscall_result

# int mprotect(void *address, size_t length, int protection)
# Says what may be done with some pages from now on.
        .globl  mprotect
mprotect:
        movl    $SYS_mprotect, %eax
        syscall
        jmp     __lockstep_syscall_result

# void *sbrk(intptr_t distance)
# Moves the break, and returns where it was. As in glibc, two threads must not do so at once.
        .globl  sbrk
sbrk:
        movq    %rdi, %rsi
        xorl    %edi, %edi              # no possible break, so this only asks
        movl    $SYS_brk, %eax
        syscall
        leaq    (%rax,%rsi), %rdi
        movq    %rax, %rsi
        jmp     .Lmove_break

# int brk(void *address)
# Moves the break to an address, and returns 0.
        .globl  brk
brk:
        xorl    %esi, %esi
.Lmove_break:                           # to %rdi, and return %rsi
        movl    $SYS_brk, %eax
        syscall
        cmpq    %rdi, %rax
        jne     .Lno_memory
        movq    %rsi, %rax
        ret
.Lno_memory:
        movq    $-ENOMEM, %rax
        jmp     __lockstep_syscall_result
