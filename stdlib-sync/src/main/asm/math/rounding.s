# Whole numbers and remainders.

        .include "function.inc"

        .text
        .role   ordinary

# double floor(double x)
# Returns x, rounded down to a whole number.
        function floor

# double ceil(double x)
# Returns x, rounded up to a whole number.
        function ceil

# double trunc(double x)
# Returns x, rounded toward 0.
        function trunc

# double round(double x)
# Returns the nearest whole number; halves go away from 0.
        function round

# double rint(double x)
# Returns x, rounded to a whole number in the current mode.
        function rint

# double nearbyint(double x)
# Returns what rint does, but never signals that it is inexact.
        function nearbyint

# double fmod(double x, double y)
# Returns x - n * y, where n is x / y rounded toward 0.
        function fmod

# double remainder(double x, double y)
# Returns x - n * y, where n is the whole number nearest to x / y.
        function remainder

        .macro  nearest name, type
\name:
        math\type $MATH_round, %xmm0, %xmm0
        cvtt\type\()2si %xmm0, %rax
        ret
        .endm

# long lround(double x)
# Returns what round does, as an integer.
        both    nearest, lround

# long long llround(double x)
# The same.
        both    nearest, llround

        .macro  rounded name, type
\name:
        cvt\type\()2si %xmm0, %rax
        ret
        .endm

# long lrint(double x)
# Returns what rint does, as an integer.
        both    rounded, lrint

# long long llrint(double x)
# The same.
        both    rounded, llrint

        .macro  split name, type
\name:
        movaps  %xmm0, %xmm1
        math\type $MATH_trunc, %xmm1, %xmm1
        mov\type %xmm1, (%rdi)
        math\type $MATH_fraction, %xmm0, %xmm0
        ret
        .endm

# double modf(double x, double *whole)
# Stores the whole part of x, and returns the rest.
        both    split, modf
