# Strings: splitting into tokens, in place.
#
# strtok is the classic routine that is not thread-safe: it keeps its position in one variable that
# all threads share. strtok_r is the repair, in which the caller keeps the position.

        .text
        .role   ordinary

# char *strtok(char *text, const char *delimiters)
        .globl  strtok
strtok:
        leaq    shared_position(%rip), %rdx
        jmp     strtok_r

# char *strtok_r(char *text, const char *delimiters, char **position)
# Returns the first token of text, or if text is NULL the next one after *position. Overwrites the
# delimiter that ends it with a terminator. Returns NULL when no token is left.
        .globl  strtok_r
strtok_r:
        pushq   %rbx
        pushq   %r12
        pushq   %r13
        movq    %rsi, %r12                      # delimiters
        movq    %rdx, %r13                      # position
        testq   %rdi, %rdi
        jnz     .Lskip_delimiters
        movq    (%r13), %rdi
.Lskip_delimiters:
        movq    %rdi, %rbx
        call    strspn
        addq    %rax, %rbx                      # the token
        movq    %rbx, %rdi
        movq    %r12, %rsi
        call    strcspn
        leaq    (%rbx,%rax), %rcx               # its end
        cmpb    $0, (%rcx)
        je      .Lremember
        movb    $0, (%rcx)
        incq    %rcx
.Lremember:
        movq    %rcx, (%r13)
        testq   %rax, %rax                      # a length of 0 doubles as the NULL result
        cmovnzq %rbx, %rax
        popq    %r13
        popq    %r12
        popq    %rbx
        ret

        .bss
        .balign 8
shared_position:
        .zero   8
