# Strings: copying and joining. The target must have room, and must not overlap the source.

        .text
        .role   ordinary

# char *stpcpy(char *target, const char *source)
# Copies source with its terminator. Returns the address of the new terminator.
        .globl  stpcpy
stpcpy:
        leaq    -1(%rdi), %rax
.Lcopy_byte:
        incq    %rax
        movb    (%rsi), %cl
        movb    %cl, (%rax)
        incq    %rsi
        testb   %cl, %cl
        jnz     .Lcopy_byte
        ret

# char *strcpy(char *target, const char *source)
# Copies source with its terminator. Returns target.
        .globl  strcpy
strcpy:
        pushq   %rdi
        call    stpcpy
        popq    %rax
        ret

# char *strncpy(char *target, const char *source, size_t count)
# Writes exactly count bytes: source, then zeros. So a source of count bytes or more leaves the
# target without a terminator. Returns target.
        .globl  strncpy
strncpy:
        movq    %rdi, %rax
.Lcopy_or_pad:
        testq   %rdx, %rdx
        jz      .Lpadded
        movb    (%rsi), %cl
        movb    %cl, (%rdi)
        incq    %rdi
        decq    %rdx
        testb   %cl, %cl
        jz      .Lcopy_or_pad                   # stay on the terminator: it supplies the padding
        incq    %rsi
        jmp     .Lcopy_or_pad
.Lpadded:
        ret

# char *strcat(char *target, const char *source)
# Appends source to target. Returns target.
        .globl  strcat
strcat:
        movq    $-1, %rdx                       # a limit that is never reached
        jmp     strncat

# char *strncat(char *target, const char *source, size_t limit)
# Appends at most limit bytes of source, and always a terminator. Returns target.
        .globl  strncat
strncat:
        movq    %rdi, %rax
.Lfind_end:
        cmpb    $0, (%rdi)
        je      .Lappend_byte
        incq    %rdi
        jmp     .Lfind_end
.Lappend_byte:
        testq   %rdx, %rdx
        jz      .Lterminate
        movb    (%rsi), %cl
        testb   %cl, %cl
        jz      .Lterminate
        movb    %cl, (%rdi)
        incq    %rsi
        incq    %rdi
        decq    %rdx
        jmp     .Lappend_byte
.Lterminate:
        movb    $0, (%rdi)
        ret
