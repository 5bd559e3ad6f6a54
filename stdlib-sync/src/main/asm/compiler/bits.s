# What the builtins that count bits become, when the compiler has no instruction for them.

        .text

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
