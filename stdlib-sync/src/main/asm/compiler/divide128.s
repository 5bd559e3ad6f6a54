# Division of 128-bit integers, for which the processor has no instruction.
#
# A 128-bit value takes two registers, written high:low. The dividend a arrives in %rsi:%rdi and the
# divisor b in %rcx:%rdx; the result goes in %rdx:%rax. To divide by zero is a division fault.

        .macro  negate high, low
        negq    \low
        adcq    $0, \high                       # the borrow from the low half
        negq    \high
        .endm

        .text
        .role   ordinary

# unsigned __int128 __udivti3(unsigned __int128 a, unsigned __int128 b)
# Returns a / b. It also leaves a % b in %rsi:%rdi and keeps %r8, which the routines below rely on.
        .globl  __udivti3
__udivti3:
        movq    %rdx, %r9                       # b is now %rcx:%r9
        testq   %rcx, %rcx
        jnz     .Lwide_divisor

        # Long division with 64-bit digits: the first remainder carries into the second step.
        movq    %rsi, %rax
        xorl    %edx, %edx
        divq    %r9
        movq    %rax, %rcx
        movq    %rdi, %rax
        divq    %r9
        movq    %rdx, %rdi
        xorl    %esi, %esi
        movq    %rcx, %rdx
        ret

        # Long division in binary. As b >= 2^64, the high half of a is the first remainder, and 64
        # steps remain. Each shifts a bit of a out of the top of %rax, and a quotient bit in below.
.Lwide_divisor:
        movq    %rdi, %rax
        movq    %rsi, %rdi
        xorl    %esi, %esi
        movl    $64, %edx
.Lnext_bit:
        addq    %rax, %rax
        adcq    %rdi, %rdi
        adcq    %rsi, %rsi
        movq    %rdi, %r10
        movq    %rsi, %r11
        subq    %r9, %r10
        sbbq    %rcx, %r11
        jb      .Lbit_done                      # b does not go into the remainder
        movq    %r10, %rdi
        movq    %r11, %rsi
        incq    %rax
.Lbit_done:
        decl    %edx                            # ends as 0, the high half of the quotient
        jnz     .Lnext_bit
        ret

# __int128 __divti3(__int128 a, __int128 b)
# Returns a / b, rounded towards zero. It also leaves a % b, which has the sign of a, in %rsi:%rdi,
# and keeps %r8.
        .globl  __divti3
__divti3:
        pushq   %rbx
        pushq   %rsi                            # its sign is the remainder's
        subq    $8, %rsp                        # align the stack for the call
        movq    %rsi, %rbx
        xorq    %rcx, %rbx                      # its sign is the quotient's
        testq   %rsi, %rsi
        jns     .Ldividend_ready
        negate  %rsi, %rdi
.Ldividend_ready:
        testq   %rcx, %rcx
        jns     .Ldivisor_ready
        negate  %rcx, %rdx
.Ldivisor_ready:
        call    __udivti3
        testq   %rbx, %rbx
        jns     .Lquotient_ready
        negate  %rdx, %rax
.Lquotient_ready:
        addq    $8, %rsp
        popq    %rcx
        testq   %rcx, %rcx
        jns     .Lremainder_ready
        negate  %rsi, %rdi
.Lremainder_ready:
        popq    %rbx
        ret

# unsigned __int128 __umodti3(unsigned __int128 a, unsigned __int128 b)
# Returns a % b.
        .globl  __umodti3
__umodti3:
        subq    $8, %rsp
        call    __udivti3
        jmp     .Lreturn_remainder

# __int128 __modti3(__int128 a, __int128 b)
# Returns a % b.
        .globl  __modti3
__modti3:
        subq    $8, %rsp
        call    __divti3
.Lreturn_remainder:
        movq    %rdi, %rax
        movq    %rsi, %rdx
        addq    $8, %rsp
        ret

# unsigned __int128 __udivmodti4(unsigned __int128 a, unsigned __int128 b, unsigned __int128 *rest)
# Returns a / b, and stores a % b unless rest is NULL.
        .globl  __udivmodti4
__udivmodti4:
        subq    $8, %rsp
        call    __udivti3
        jmp     .Lstore_remainder

# __int128 __divmodti4(__int128 a, __int128 b, __int128 *rest)
# Returns a / b, and stores a % b unless rest is NULL.
        .globl  __divmodti4
__divmodti4:
        subq    $8, %rsp
        call    __divti3
.Lstore_remainder:
        testq   %r8, %r8
        jz      .Lstored
        movq    %rdi, (%r8)
        movq    %rsi, 8(%r8)
.Lstored:
        addq    $8, %rsp
        ret
