# Signs, exponents and neighbours.

        .include "function.inc"

        .text
        .role   ordinary

# double fabs(double x)
# Returns the magnitude.
        function fabs

# double copysign(double x, double y)
# Returns the magnitude of x with the sign of y.
        function copysign

# double fmin(double x, double y)
# Returns the smaller; a number goes before a NaN.
        function fmin

# double fmax(double x, double y)
# Returns the larger; a number goes before a NaN.
        function fmax

# double fdim(double x, double y)
# Returns x - y if that is positive, else 0.
        function fdim

# double nextafter(double x, double y)
# Returns the neighbour of x in the direction of y.
        function nextafter

        .macro  exponent name, type
\name:
        math\type $MATH_logb, %xmm0, %xmm0
        ret
        .endm

# double logb(double x)
# Returns the exponent of x. As in glibc, it never sets errno.
        both    exponent, logb

        .macro  scale name, type
\name:
        movd    %edi, %xmm1
        math\type $MATH_ldexp, %xmm1, %xmm0
        jmp     __lockstep_math_result
        .endm

# double ldexp(double x, int exponent)
# Returns x times 2 to the power of exponent.
        both    scale, ldexp

# double scalbn(double x, int exponent)
# The same.
        both    scale, scalbn

        .macro  unscale name, type
\name:
        movaps  %xmm0, %xmm1
        math\type $MATH_exponent, %xmm1, %xmm1
        cvtt\type\()2si %xmm1, %eax
        movl    %eax, (%rdi)
        math\type $MATH_significand, %xmm0, %xmm0
        ret
        .endm

# double frexp(double x, int *exponent)
# Undoes ldexp. The magnitude of the result is at least 0.5 and below 1, unless x is 0.
        both    unscale, frexp

        .macro  classify name, type
\name:
        math\type $MATH_class, %xmm0, %xmm0
        cvtt\type\()2si %xmm0, %rax
        ret
        .endm

# int __fpclassify(double x)
# What glibc's macro fpclassify calls when a program is compiled for size.
        both    classify, __fpclassify
