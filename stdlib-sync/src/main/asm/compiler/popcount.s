# What __builtin_popcount becomes when the compiler may not assume the popcnt instruction.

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
