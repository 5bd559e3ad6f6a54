package lockstep.bytecode;

import java.math.BigInteger;

/** Products and quotients of twice an operation's width. */
final class LongArithmetic {
    private LongArithmetic() {}

    static long highProduct(long a, long b, Width width) {
        if (width != Width.W64) {
            return (width.zeroExtend(a) * width.zeroExtend(b)) >>> width.bits();
        }
        return Math.multiplyHigh(a, b) + (a < 0 ? b : 0) + (b < 0 ? a : 0);
    }

    static long highProductSigned(long a, long b, Width width) {
        return width == Width.W64
                ? Math.multiplyHigh(a, b)
                : (width.signExtend(a) * width.signExtend(b)) >> width.bits();
    }

    static long quotient(long high, long low, long by, Width width) {
        long divisor = nonZero(width.zeroExtend(by));
        if (Long.compareUnsigned(width.zeroExtend(high), divisor) >= 0) {
            throw tooLarge(width);
        }
        if (width != Width.W64) {
            return Long.divideUnsigned(width.zeroExtend(high) << width.bits() | width.zeroExtend(low), divisor);
        }
        if (high == 0) {
            return Long.divideUnsigned(low, divisor);
        }
        return join(unsigned(high), low).divide(unsigned(divisor)).longValue();
    }

    static long quotientSigned(long high, long low, long by, Width width) {
        long divisor = nonZero(width.signExtend(by));
        if (width == Width.W64 && high != (low < 0 ? -1 : 0)) {
            BigInteger quotient = join(BigInteger.valueOf(high), low).divide(BigInteger.valueOf(divisor));
            if (quotient.bitLength() >= Long.SIZE) {
                throw tooLarge(width);
            }
            return quotient.longValue();
        }
        long dividend = width == Width.W64 ? low : width.signExtend(high) << width.bits() | width.zeroExtend(low);
        long quotient = dividend / divisor;
        if (quotient != width.signExtend(quotient) || (dividend == Long.MIN_VALUE && divisor == -1)) {
            throw tooLarge(width);
        }
        return quotient;
    }

    private static long nonZero(long divisor) {
        if (divisor == 0) {
            throw new Fault(Fault.Kind.DIVISION, "division by zero");
        }
        return divisor;
    }

    private static Fault tooLarge(Width width) {
        return new Fault(
                Fault.Kind.DIVISION,
                "the quotient does not fit in " + width.bits() + " bits; was the upper half of the dividend set?");
    }

    private static BigInteger join(BigInteger high, long low) {
        return high.shiftLeft(Long.SIZE).or(unsigned(low));
    }

    private static BigInteger unsigned(long value) {
        BigInteger signed = BigInteger.valueOf(value);
        return value < 0 ? signed.add(BigInteger.ONE.shiftLeft(Long.SIZE)) : signed;
    }
}
