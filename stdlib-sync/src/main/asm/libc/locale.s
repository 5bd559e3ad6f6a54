# Locales, of which there is only C's.

        .text
        .role   ordinary

# char *setlocale(int category, const char *name)
# Returns "C" if the name is NULL, empty, "C" or "POSIX". Otherwise returns NULL, as for a locale
# that is not installed.
        .globl  setlocale
setlocale:
        pushq   %rsi
        testq   %rsi, %rsi
        jz      .Lknown
        cmpb    $0, (%rsi)
        je      .Lknown
        leaq    c_name(%rip), %rdi
        call    strcmp
        testl   %eax, %eax
        jz      .Lknown
        leaq    posix_name(%rip), %rdi
        movq    (%rsp), %rsi
        call    strcmp
        testl   %eax, %eax
        jz      .Lknown
        popq    %rsi
        xorl    %eax, %eax
        ret
.Lknown:
        popq    %rsi
        leaq    c_name(%rip), %rax
        ret

        .section .rodata
c_name:
        .string "C"
posix_name:
        .string "POSIX"
