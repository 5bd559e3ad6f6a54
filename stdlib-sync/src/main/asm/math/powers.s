# Roots, powers and logarithms.

        .include "function.inc"

        .text
        .role   ordinary

# double sqrt(double x)
# Returns the square root.
        function sqrt

# double cbrt(double x)
# Returns the cube root.
        function cbrt

# double exp(double x)
# Returns e to the power of x.
        function exp

# double exp2(double x)
# Returns 2 to the power of x.
        function exp2

# double expm1(double x)
# Returns exp(x) - 1, accurately even if x is small.
        function expm1

# double log(double x)
# Returns the natural logarithm.
        function log

# double log2(double x)
# Returns the logarithm to base 2.
        function log2

# double log10(double x)
# Returns the logarithm to base 10.
        function log10

# double log1p(double x)
# Returns log(1 + x), accurately even if x is small.
        function log1p

# double pow(double x, double y)
# Returns x to the power of y.
        function pow

# double hypot(double x, double y)
# Returns the length of the vector (x, y).
        function hypot
