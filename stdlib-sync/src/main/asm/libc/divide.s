# A quotient and its remainder at once. The pair is returned in registers.

        .text
        .role   ordinary

# div_t div(int dividend, int divisor)
        .globl  div
div:
        movl    %edi, %eax
        cltd
        idivl   %esi
        shlq    $32, %rdx
        orq     %rdx, %rax
        ret

# ldiv_t ldiv(long dividend, long divisor)
# lldiv_t lldiv(long long dividend, long long divisor)
        .globl  ldiv
        .globl  lldiv
ldiv:
lldiv:
        movq    %rdi, %rax
        cqto
        idivq   %rsi
        ret
