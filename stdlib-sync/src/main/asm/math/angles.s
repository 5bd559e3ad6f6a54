# The trigonometric and hyperbolic functions.

        .include "function.inc"

        .text
        .role   ordinary

# double sin(double x)
# Returns the sine of x radians.
        function sin

# double cos(double x)
# Returns the cosine of x radians.
        function cos

# double tan(double x)
# Returns the tangent of x radians.
        function tan

# double asin(double x)
# Returns the angle whose sine is x.
        function asin

# double acos(double x)
# Returns the angle whose cosine is x.
        function acos

# double atan(double x)
# Returns the angle whose tangent is x.
        function atan

# double atan2(double y, double x)
# Returns the angle of the point (x, y).
        function atan2

# double sinh(double x)
# Returns the hyperbolic sine.
        function sinh

# double cosh(double x)
# Returns the hyperbolic cosine.
        function cosh

# double tanh(double x)
# Returns the hyperbolic tangent.
        function tanh

# double asinh(double x)
# Returns the inverse of sinh.
        function asinh

# double acosh(double x)
# Returns the inverse of cosh.
        function acosh

# double atanh(double x)
# Returns the inverse of tanh.
        function atanh

        .macro  sine_and_cosine name, type
\name:
        movaps  %xmm0, %xmm1
        math\type $MATH_sin, %xmm0, %xmm0
        mov\type %xmm0, (%rdi)
        math\type $MATH_cos, %xmm1, %xmm1
        mov\type %xmm1, (%rsi)
        jmp     __lockstep_math_result
        .endm

# void sincos(double x, double *sine, double *cosine)
# Stores both. gcc calls it where a program asks for the two.
        both    sine_and_cosine, sincos
