# Strings: searching. A routine that returns an address returns NULL if it finds nothing.

        .text
        .role   ordinary

# char *strchr(const char *text, int c)
# Finds the first byte c. The terminator counts as part of the text.
        .globl  strchr
strchr:
        leaq    -1(%rdi), %rax
.Lfirst_next:
        incq    %rax
        cmpb    %sil, (%rax)
        je      .Lfound
        cmpb    $0, (%rax)
        jne     .Lfirst_next
.Lnot_found:
        xorl    %eax, %eax
.Lfound:
        ret

# char *strrchr(const char *text, int c)
# Finds the last byte c. The terminator counts as part of the text.
        .globl  strrchr
strrchr:
        xorl    %eax, %eax
.Llast_next:
        movb    (%rdi), %cl
        cmpb    %sil, %cl
        cmoveq  %rdi, %rax
        incq    %rdi
        testb   %cl, %cl
        jnz     .Llast_next
        ret

# char *strstr(const char *text, const char *pattern)
# Finds the first place where pattern occurs. An empty pattern occurs at the start.
        .globl  strstr
strstr:
        movq    %rdi, %rax
.Ltry_place:
        xorl    %ecx, %ecx
.Lmatch_byte:
        movb    (%rsi,%rcx), %dl
        testb   %dl, %dl
        jz      .Lfound
        cmpb    %dl, (%rax,%rcx)
        jne     .Lmismatch
        incq    %rcx
        jmp     .Lmatch_byte
.Lmismatch:
        cmpb    $0, (%rax,%rcx)
        je      .Lnot_found                     # the rest of the text is shorter than the pattern
        incq    %rax
        jmp     .Ltry_place

# size_t strspn(const char *text, const char *set)
# Returns how many bytes at the start of text are in set.
        .globl  strspn
strspn:
        movq    $-1, %rax
.Lspan_next:
        incq    %rax
        movb    (%rdi,%rax), %cl
        movq    %rsi, %rdx
.Lspan_member:
        movb    (%rdx), %r8b
        incq    %rdx
        testb   %r8b, %r8b                      # first, so that the terminator is never in the set
        jz      .Lfound
        cmpb    %r8b, %cl
        jne     .Lspan_member
        jmp     .Lspan_next

# size_t strcspn(const char *text, const char *set)
# Returns how many bytes at the start of text are not in set.
        .globl  strcspn
strcspn:
        movq    $-1, %rax
.Lgap_next:
        incq    %rax
        movb    (%rdi,%rax), %cl
        movq    %rsi, %rdx
.Lgap_member:
        movb    (%rdx), %r8b
        incq    %rdx
        cmpb    %r8b, %cl                       # first, so that the terminator is always in the set
        je      .Lfound
        testb   %r8b, %r8b
        jnz     .Lgap_member
        jmp     .Lgap_next

# char *strpbrk(const char *text, const char *set)
# Finds the first byte that is in set.
        .globl  strpbrk
strpbrk:
        pushq   %rdi
        call    strcspn
        popq    %rdi
        addq    %rdi, %rax
        cmpb    $0, (%rax)
        je      .Lnot_found
        ret
