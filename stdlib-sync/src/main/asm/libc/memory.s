# Blocks of memory: copy, fill, compare and search.
#
# Copying and filling go eight bytes at a time and finish byte by byte. None of this is atomic:
# another thread can see a block half done.

        .equ    WORD_SIZE, 8

        .text
        .role   ordinary

# void *memcpy(void *target, const void *source, size_t count)
# Copies count bytes between blocks that do not overlap. Returns target.
        .globl  memcpy
memcpy:
        movq    %rdi, %rax
        jmp     .Lcopy_word_test
.Lcopy_word:
        movq    (%rsi), %rcx
        movq    %rcx, (%rdi)
        addq    $WORD_SIZE, %rsi
        addq    $WORD_SIZE, %rdi
.Lcopy_word_test:
        subq    $WORD_SIZE, %rdx
        jae     .Lcopy_word
        addq    $WORD_SIZE, %rdx                # the bytes left over
        jz      .Lcopied
.Lcopy_byte:
        movb    (%rsi), %cl
        movb    %cl, (%rdi)
        incq    %rsi
        incq    %rdi
        decq    %rdx
        jnz     .Lcopy_byte
.Lcopied:
        ret

# void *memmove(void *target, const void *source, size_t count)
# Copies count bytes between blocks that may overlap. Returns target.
        .globl  memmove
memmove:
        # Copying upwards, as memcpy above does, goes wrong only if target starts inside source.
        movq    %rdi, %rax
        subq    %rsi, %rax
        cmpq    %rdx, %rax
        jae     memcpy
        movq    %rdi, %rax
        jmp     .Lmove_word_test
.Lmove_word:
        movq    (%rsi,%rdx), %rcx
        movq    %rcx, (%rdi,%rdx)
.Lmove_word_test:
        subq    $WORD_SIZE, %rdx
        jae     .Lmove_word
        addq    $WORD_SIZE, %rdx
        jz      .Lmoved
.Lmove_byte:
        movb    -1(%rsi,%rdx), %cl
        movb    %cl, -1(%rdi,%rdx)
        decq    %rdx
        jnz     .Lmove_byte
.Lmoved:
        ret

# void *memset(void *block, int c, size_t count)
# Fills count bytes with the byte c. Returns block.
        .globl  memset
memset:
        movq    %rdi, %rax
        movzbl  %sil, %esi
        movabsq $0x0101010101010101, %rcx
        imulq   %rcx, %rsi                      # c in all eight bytes
        jmp     .Lfill_word_test
.Lfill_word:
        movq    %rsi, (%rdi)
        addq    $WORD_SIZE, %rdi
.Lfill_word_test:
        subq    $WORD_SIZE, %rdx
        jae     .Lfill_word
        addq    $WORD_SIZE, %rdx
        jz      .Lfilled
.Lfill_byte:
        movb    %sil, (%rdi)
        incq    %rdi
        decq    %rdx
        jnz     .Lfill_byte
.Lfilled:
        ret

# void bzero(void *block, size_t count)
# Fills count bytes with zero.
        .globl  bzero
bzero:
        movq    %rsi, %rdx
        xorl    %esi, %esi
        jmp     memset

# int memcmp(const void *a, const void *b, size_t count)
# int bcmp(const void *a, const void *b, size_t count)
# Return the difference of the first pair of unsigned bytes that differ, or 0 if none do.
        .globl  memcmp
        .globl  bcmp
memcmp:
bcmp:
        xorl    %eax, %eax
        xorl    %ecx, %ecx
.Lcompare_byte:
        cmpq    %rdx, %rcx
        je      .Lcompared
        movzbl  (%rdi,%rcx), %eax
        movzbl  (%rsi,%rcx), %r8d
        incq    %rcx
        subq    %r8, %rax
        jz      .Lcompare_byte
.Lcompared:
        ret

# void *memchr(const void *block, int c, size_t count)
# Returns the address of the first byte c among count bytes, or NULL.
        .globl  memchr
memchr:
        movq    %rdi, %rax
.Lsearch_byte:
        testq   %rdx, %rdx
        jz      .Lnot_found
        cmpb    %sil, (%rax)
        je      .Lfound
        incq    %rax
        decq    %rdx
        jmp     .Lsearch_byte
.Lnot_found:
        xorl    %eax, %eax
.Lfound:
        ret
