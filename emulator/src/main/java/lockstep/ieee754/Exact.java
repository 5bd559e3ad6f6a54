package lockstep.ieee754;

import java.math.BigInteger;

/**
 * A finite number before rounding: {@code magnitude * 2^exponent}, with a sign.
 *
 * <p>A quotient or a root has more bits than any format, and then a last one that is set if anything was left over. It
 * rounds as the true value does.
 */
public record Exact(boolean negative, BigInteger magnitude, int exponent) {
    private static final int ENOUGH_BITS = 64;

    public static Exact of(Precision precision, long bits) {
        return new Exact(
                precision.isNegative(bits),
                BigInteger.valueOf(precision.significand(bits)),
                precision.exponent(bits) - precision.fractionBits());
    }

    public static Exact of(BigInteger integer) {
        return new Exact(integer.signum() < 0, integer.abs(), 0);
    }

    /** Numbers that cancel give a zero which is negative only when rounding down. */
    Exact plus(Exact other, Rounding rounding) {
        int least = Math.min(exponent, other.exponent);
        BigInteger sum = signed().shiftLeft(exponent - least).add(other.signed().shiftLeft(other.exponent - least));
        boolean zeroIsNegative = negative == other.negative ? negative : rounding == Rounding.DOWN;
        return new Exact(sum.signum() == 0 ? zeroIsNegative : sum.signum() < 0, sum.abs(), least);
    }

    public Exact times(Exact other) {
        return new Exact(negative != other.negative, magnitude.multiply(other.magnitude), exponent + other.exponent);
    }

    public Exact dividedBy(Exact other) {
        int shift = ENOUGH_BITS + other.magnitude.bitLength();
        return withRemainder(
                negative != other.negative,
                magnitude.shiftLeft(shift).divideAndRemainder(other.magnitude),
                exponent - shift - other.exponent);
    }

    Exact squareRoot() {
        int shift = 2 * ENOUGH_BITS + (exponent & 1);
        return withRemainder(negative, magnitude.shiftLeft(shift).sqrtAndRemainder(), (exponent - shift) / 2);
    }

    public boolean isInteger() {
        return !Rounding.losesBits(magnitude, -exponent);
    }

    public BigInteger toInteger(Rounding rounding) {
        BigInteger whole = rounding.shiftRight(magnitude, -exponent, negative);
        return negative ? whole.negate() : whole;
    }

    /** Tininess is detected after rounding, as both x86 and RISC-V do. */
    public Result round(Precision precision, Rounding rounding) {
        if (magnitude.signum() == 0) {
            return Result.exact(precision.zero(negative));
        }
        int top = exponent + magnitude.bitLength() - 1;
        int least = precision.leastExponent();
        int dropped = Math.max(top, least) - precision.fractionBits() - exponent;
        long significand = rounding.shiftRight(magnitude, dropped, negative).longValue();
        // The significand's top bit, and any carry out of it, add to the exponent's field.
        long bits = ((long) Math.max(0, top - least) << precision.fractionBits()) + significand;
        if (top > 1 - least || bits >= precision.infinity(false)) {
            long largest = precision.infinity(negative) - (rounding.shrinks(negative) ? 1 : 0);
            return new Result(largest, Result.OVERFLOW | Result.INEXACT);
        }
        boolean isTiny = top < least && topAfterRounding(precision, rounding) < least;
        int exceptions = Rounding.losesBits(magnitude, dropped) ? Result.INEXACT | (isTiny ? Result.UNDERFLOW : 0) : 0;
        return new Result(precision.zero(negative) | bits, exceptions, isTiny);
    }

    private int topAfterRounding(Precision precision, Rounding rounding) {
        int dropped = magnitude.bitLength() - 1 - precision.fractionBits();
        return exponent
                + dropped
                + rounding.shiftRight(magnitude, dropped, negative).bitLength()
                - 1;
    }

    private BigInteger signed() {
        return negative ? magnitude.negate() : magnitude;
    }

    private static Exact withRemainder(boolean negative, BigInteger[] wholeAndRest, int exponent) {
        BigInteger extended = wholeAndRest[0].shiftLeft(1);
        return new Exact(negative, wholeAndRest[1].signum() == 0 ? extended : extended.setBit(0), exponent - 1);
    }
}
