package lockstep.ieee754;

/**
 * The standard's operations, worked out exactly and then rounded. No operand may be a NaN: processors differ in what
 * they make of those, and in the NaN that an invalid operation gives.
 */
public record Arithmetic(Precision precision, Rounding rounding) {
    public Result add(long a, long b) {
        if (precision.isInfinite(a) || precision.isInfinite(b)) {
            return (a ^ b) == precision.signBit() ? invalid() : Result.exact(precision.isInfinite(a) ? a : b);
        }
        return round(exact(a).plus(exact(b), rounding));
    }

    public Result multiply(long a, long b) {
        if (precision.isInfinite(a) || precision.isInfinite(b)) {
            return precision.isZero(a) || precision.isZero(b)
                    ? invalid()
                    : Result.exact(precision.infinity(precision.isNegative(a ^ b)));
        }
        return round(exact(a).times(exact(b)));
    }

    /** {@code a * b + c}, rounded once. */
    public Result multiplyAdd(long a, long b, long c) {
        if (precision.isInfinite(a) || precision.isInfinite(b)) {
            Result product = multiply(a, b);
            return product.signals(Result.INVALID) ? product : add(product.bits(), c);
        }
        return precision.isInfinite(c)
                ? Result.exact(c)
                : round(exact(a).times(exact(b)).plus(exact(c), rounding));
    }

    public Result divide(long a, long b) {
        boolean negative = precision.isNegative(a ^ b);
        if (precision.isInfinite(b)) {
            return precision.isInfinite(a) ? invalid() : Result.exact(precision.zero(negative));
        }
        if (precision.isInfinite(a)) {
            return Result.exact(precision.infinity(negative));
        }
        if (precision.isZero(b)) {
            return precision.isZero(a) ? invalid() : new Result(precision.infinity(negative), Result.DIVISION_BY_ZERO);
        }
        return round(exact(a).dividedBy(exact(b)));
    }

    public Result squareRoot(long a) {
        if (precision.isNegative(a) && !precision.isZero(a)) {
            return invalid();
        }
        return precision.isInfinite(a) ? Result.exact(a) : round(exact(a).squareRoot());
    }

    /** The number in the other format. */
    public Result convert(long a) {
        return precision.isInfinite(a)
                ? Result.exact(precision.other().infinity(precision.isNegative(a)))
                : exact(a).round(precision.other(), rounding);
    }

    /** The whole number that the mode leads to, in the same format. */
    public long roundToIntegral(long a) {
        if (precision.isInfinite(a) || exact(a).isInteger()) {
            return a;
        }
        return round(Exact.of(exact(a).toInteger(rounding))).bits() | (a & precision.signBit());
    }

    private Exact exact(long bits) {
        return Exact.of(precision, bits);
    }

    private Result round(Exact value) {
        return value.round(precision, rounding);
    }

    private Result invalid() {
        return new Result(precision.nan(), Result.INVALID);
    }
}
