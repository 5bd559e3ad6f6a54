# What the builtins on bits become, when the compiler has no instruction for them.

        .text
        .role   ordinary

# int __popcountdi2(unsigned long value)
# Returns the number of bits that are set.
        .globl  __popcountdi2
__popcountdi2:
        xorl    %eax, %eax
        testq   %rdi, %rdi
        jz      .Ldone
.Lnext_bit:
        incl    %eax
        leaq    -1(%rdi), %rcx
        andq    %rcx, %rdi                      # clears the lowest bit that is set
        jnz     .Lnext_bit
.Ldone:
        ret

# int __clrsbdi2(long value)
# Returns how many bits below the sign bit are equal to it.
        .globl  __clrsbdi2
__clrsbdi2:
        leaq    (%rdi,%rdi), %rax
        xorq    %rdi, %rax                      # a bit is set where it differs from the one below
        orq     $1, %rax                        # so that there is always one to find
        lzcntq  %rax, %rax
        ret

# int __clzdi2(unsigned long value)
# Returns the number of zeros above the highest bit that is set.
        .globl  __clzdi2
__clzdi2:
        lzcntq  %rdi, %rax
        ret

# int __ctzdi2(unsigned long value)
# Returns the number of zeros below the lowest bit that is set.
        .globl  __ctzdi2
__ctzdi2:
        tzcntq  %rdi, %rax
        ret

# int ffs(int value)
# int ffsl(long value)
# int __ffsdi2(long value)
# Return the position of the lowest bit that is set, counting from 1, or 0 if there is none.
        .globl  ffs
        .globl  ffsl
        .globl  __ffsdi2
ffs:
        movl    %edi, %edi
ffsl:
__ffsdi2:
        tzcntq  %rdi, %rax
        leaq    1(%rax), %rax
        cmovcq  %rdi, %rax
        ret

# int __paritydi2(unsigned long value)
# Returns 1 if an odd number of bits are set, else 0.
        .globl  __paritydi2
__paritydi2:
        popcntq %rdi, %rax
        andl    $1, %eax
        ret

# long __bswapdi2(long value)
# int __bswapsi2(int value)
# Return the bytes in the opposite order.
        .globl  __bswapdi2
__bswapdi2:
        movq    %rdi, %rax
        bswapq  %rax
        ret

        .globl  __bswapsi2
__bswapsi2:
        bswapl  %edi
        movslq  %edi, %rax
        ret
