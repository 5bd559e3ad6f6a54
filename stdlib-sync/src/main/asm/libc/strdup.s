# Strings: copies on the heap. The caller frees them. NULL means that memory has run out.

        .text
        .role   ordinary

# char *strdup(const char *text)
        .globl  strdup
strdup:
        movq    $-1, %rsi                       # a limit that is never reached
        jmp     strndup

# char *strndup(const char *text, size_t limit)
# Copies at most limit bytes, and always adds a terminator.
        .globl  strndup
strndup:
        pushq   %rbx
        pushq   %r12
        subq    $8, %rsp                        # align the stack for calls
        movq    %rdi, %rbx                      # text
        call    strnlen
        movq    %rax, %r12                      # its length
        leaq    1(%rax), %rdi
        call    malloc
        testq   %rax, %rax
        jz      .Ldone
        movb    $0, (%rax,%r12)
        movq    %rax, %rdi
        movq    %rbx, %rsi
        movq    %r12, %rdx
        call    memcpy                          # which returns the copy
.Ldone:
        addq    $8, %rsp
        popq    %r12
        popq    %rbx
        ret
