# The heap. The kernel keeps track of the blocks and serves each request atomically, so these
# routines need no lock. To free something that is not a live block is a fault.
#
# A routine that runs out of memory sets errno to ENOMEM and returns NULL.

        .include "errno.inc"

        .equ    MALLOC_ALIGNMENT, 16            # enough for any C type
        .equ    POINTER_SIZE, 8

        .text
        .role   ordinary

# void *malloc(size_t size)
# Returns a block of size bytes, with unspecified contents.
        .globl  malloc
malloc:
        movl    $MALLOC_ALIGNMENT, %esi
.Lallocate:                                     # %rdi bytes, aligned to %rsi
        movl    $SYS_allocate, %eax
        syscall
        testq   %rax, %rax
        jz      .Lout_of_memory
        ret
.Lout_of_memory:
        movl    $ENOMEM, %fs:THREAD_ERRNO
        xorl    %eax, %eax
        ret

# void free(void *block)
# Gives the block back. NULL is ignored.
        .globl  free
free:
        movl    $SYS_release, %eax
        syscall
        xorl    %eax, %eax                      # realloc ends here, and returns NULL
        ret

# void *calloc(size_t count, size_t size)
# Returns a zeroed block for count items of size bytes each.
        .globl  calloc
calloc:
        movq    %rdi, %rax
        mulq    %rsi
        jc      .Lout_of_memory                 # the product does not fit in 64 bits
        pushq   %rax
        movq    %rax, %rdi
        call    malloc
        popq    %rdx
        testq   %rax, %rax
        jz      .Lout_of_memory
        movq    %rax, %rdi
        xorl    %esi, %esi
        jmp     memset                          # which returns the block

# void *realloc(void *block, size_t size)
# Returns a block of size bytes that begins with the old contents; the old block is then gone. On
# failure the old block stays. A NULL block makes this malloc; a size of 0 makes it free.
        .globl  realloc
realloc:
        testq   %rdi, %rdi
        jz      .Lno_old_block
        testq   %rsi, %rsi
        jz      free
        movl    $SYS_block_size, %eax
        syscall
        cmpq    %rax, %rsi
        ja      .Lgrow
        movq    %rdi, %rax
        ret
.Lno_old_block:
        movq    %rsi, %rdi
        jmp     malloc
.Lgrow:
        pushq   %rbx
        pushq   %r12
        pushq   %r13
        movq    %rdi, %r12                      # the old block
        movq    %rax, %r13                      # its size
        movq    %rsi, %rdi
        call    malloc
        movq    %rax, %rbx                      # the new block
        testq   %rax, %rax
        jz      .Lgrow_done
        movq    %rbx, %rdi
        movq    %r12, %rsi
        movq    %r13, %rdx
        call    memcpy
        movq    %r12, %rdi
        call    free
.Lgrow_done:
        movq    %rbx, %rax
        popq    %r13
        popq    %r12
        popq    %rbx
        ret

# void *aligned_alloc(size_t alignment, size_t size)
# As malloc, at a multiple of alignment: 64 starts the block on a cache line. Fails with EINVAL
# unless alignment is a power of two.
        .globl  aligned_alloc
aligned_alloc:
        testq   %rdi, %rdi
        jz      .Lbad_alignment
        leaq    -1(%rdi), %rax
        testq   %rdi, %rax                      # only a power of two shares no bit with itself - 1
        jnz     .Lbad_alignment
        xchgq   %rdi, %rsi
        cmpq    $MALLOC_ALIGNMENT, %rsi
        jb      malloc
        jmp     .Lallocate
.Lbad_alignment:
        movl    $EINVAL, %fs:THREAD_ERRNO
        xorl    %eax, %eax
        ret

# int posix_memalign(void **block, size_t alignment, size_t size)
# As aligned_alloc, but stores the block and returns 0, or else returns ENOMEM or EINVAL. The
# alignment must be at least the size of a pointer.
        .globl  posix_memalign
posix_memalign:
        cmpq    $POINTER_SIZE, %rsi
        jb      .Lalignment_too_small
        pushq   %rdi
        movq    %rsi, %rdi
        movq    %rdx, %rsi
        call    aligned_alloc
        popq    %rdi
        testq   %rax, %rax
        jz      .Lreturn_errno
        movq    %rax, (%rdi)
        xorl    %eax, %eax
        ret
.Lreturn_errno:
        movl    %fs:THREAD_ERRNO, %eax
        ret
.Lalignment_too_small:
        movl    $EINVAL, %eax
        ret
