package lockstep.bytecode;

import java.math.BigInteger;
import lockstep.ieee754.Arithmetic;
import lockstep.ieee754.Exact;
import lockstep.ieee754.Precision;
import lockstep.ieee754.Result;
import lockstep.ieee754.Rounding;

/** The standard's arithmetic, with what x86 or RISC-V decides for itself: NaNs, subnormals, and integers too large. */
record FloatUnit(Precision precision, long mode) {
    Result apply(FloatOperation operation, long a, long b, long c) {
        long x = operand(a);
        return switch (operation) {
            case FLOAT_ADD, FLOAT_SUBTRACT, FLOAT_MULTIPLY, FLOAT_DIVIDE -> calculate(operation, x, operand(b));
            case SQUARE_ROOT, CHANGE_PRECISION -> calculate(operation, x, x);
            case FUSED_MULTIPLY_ADD -> multiplyAdd(x, operand(b), operand(c));
            case FLOAT_MINIMUM -> choose(x, operand(b), FloatOperation.LESS);
            case FLOAT_MAXIMUM -> choose(x, operand(b), FloatOperation.GREATER);
            case COMPARE_QUIETLY -> compare(x, operand(b), false);
            case COMPARE_SIGNALLING -> compare(x, operand(b), true);
            case TO_INT32 -> toInteger(x, b == 1, Integer.SIZE, true);
            case TO_INT64 -> toInteger(x, b == 1, Long.SIZE, true);
            case TO_UINT32 -> toInteger(x, b == 1, Integer.SIZE, false);
            case TO_UINT64 -> toInteger(x, b == 1, Long.SIZE, false);
            case FROM_INT64 -> Exact.of(BigInteger.valueOf(a)).round(precision, rounding());
            case FROM_UINT64 ->
                Exact.of(new BigInteger(Long.toUnsignedString(a))).round(precision, rounding());
            case CLASSIFY -> Result.exact(1L << classOf(x));
        };
    }

    private boolean has(int part) {
        return (mode & part) != 0;
    }

    private Rounding rounding() {
        return FloatControl.roundingOf(mode);
    }

    private long operand(long register) {
        long sign = register & precision.signBit();
        return has(FloatControl.SUBNORMALS_ARE_ZERO) && precision.isSubnormal(register)
                ? sign
                : sign | precision.magnitude(register);
    }

    private Result calculate(FloatOperation operation, long x, long y) {
        Precision to = operation == FloatOperation.CHANGE_PRECISION ? precision.other() : precision;
        if (precision.isNan(x) || precision.isNan(y)) {
            return new Result(propagated(precision.isNan(x) ? x : y, to), invalidIfSignalling(x, y));
        }
        Arithmetic arithmetic = new Arithmetic(precision, rounding());
        Result result = switch (operation) {
            case FLOAT_ADD -> arithmetic.add(x, y);
            case FLOAT_SUBTRACT -> arithmetic.add(x, y ^ precision.signBit());
            case FLOAT_MULTIPLY -> arithmetic.multiply(x, y);
            case FLOAT_DIVIDE -> arithmetic.divide(x, y);
            case SQUARE_ROOT -> arithmetic.squareRoot(x);
            default -> arithmetic.convert(x);
        };
        if (result.signals(Result.INVALID)) {
            return new Result(to.nan() | to.zero(!has(FloatControl.RISC_V)), Result.INVALID);
        }
        int subnormal = result.signals(Result.DIVISION_BY_ZERO) ? 0 : subnormalAmong(x, y);
        return result.isTiny() && has(FloatControl.FLUSH_TO_ZERO)
                ? new Result(result.bits() & to.signBit(), subnormal | Result.UNDERFLOW | Result.INEXACT)
                : new Result(result.bits(), subnormal | result.exceptions());
    }

    /** x86 keeps a NaN's sign and the top of its payload. RISC-V keeps nothing. */
    private long propagated(long nan, Precision to) {
        long payload = precision.fraction(nan) << (Long.SIZE - precision.fractionBits());
        return has(FloatControl.RISC_V)
                ? to.nan()
                : to.nan() | to.zero(precision.isNegative(nan)) | payload >>> (Long.SIZE - to.fractionBits());
    }

    /** Only RISC-V has it. Zero times infinity is invalid there, even beside a quiet NaN. */
    private Result multiplyAdd(long x, long y, long z) {
        if (precision.isNan(x) || precision.isNan(y) || precision.isNan(z)) {
            int ofProduct = calculate(FloatOperation.FLOAT_MULTIPLY, x, y).exceptions() & Result.INVALID;
            return new Result(precision.nan(), ofProduct | invalidIfSignalling(z, z));
        }
        return new Arithmetic(precision, rounding()).multiplyAdd(x, y, z);
    }

    /** In doubt, x86 takes the second. RISC-V takes a number before a NaN, and has -0 below +0. */
    private Result choose(long x, long y, int wanted) {
        Result relation = compare(x, y, !has(FloatControl.RISC_V));
        long chosen = relation.bits() == wanted ? x : y;
        if (has(FloatControl.RISC_V) && relation.bits() == FloatOperation.EQUAL) {
            chosen = wanted == FloatOperation.LESS ? x | y : x & y;
        } else if (has(FloatControl.RISC_V) && precision.isNan(y)) {
            chosen = precision.isNan(x) ? precision.nan() : x;
        }
        return new Result(chosen, relation.exceptions());
    }

    private Result compare(long x, long y, boolean signals) {
        int relation = FloatOperation.relation(precision.toDouble(x), precision.toDouble(y));
        if (relation == FloatOperation.UNORDERED) {
            return new Result(relation, signals ? Result.INVALID : invalidIfSignalling(x, y));
        }
        return new Result(relation, subnormalAmong(x, y));
    }

    /** Where there is no such integer, x86 gives the least. RISC-V gives the nearest, and for a NaN the greatest. */
    private Result toInteger(long x, boolean truncates, int bits, boolean signed) {
        int valueBits = signed ? bits - 1 : bits;
        if (!precision.isNan(x) && !precision.isInfinite(x)) {
            Exact exact = Exact.of(precision, x);
            BigInteger whole = exact.toInteger(truncates ? Rounding.TOWARD_ZERO : rounding());
            if (whole.bitLength() <= valueBits && (signed || whole.signum() >= 0)) {
                return new Result(whole.longValue(), exact.isInteger() ? 0 : Result.INEXACT);
            }
        }
        long greatest = -1L >>> (Long.SIZE - valueBits);
        boolean isHigh = has(FloatControl.RISC_V) && (precision.isNan(x) || !precision.isNegative(x));
        return new Result(isHigh ? greatest : signed ? ~greatest : 0, Result.INVALID);
    }

    /** From -infinity up to +infinity are classes 0 to 7. Then come the signalling and the quiet NaNs. */
    private int classOf(long x) {
        if (precision.isNan(x)) {
            return precision.isSignalling(x) ? 8 : 9;
        }
        int size = precision.isZero(x) ? 0 : precision.isSubnormal(x) ? 1 : precision.isInfinite(x) ? 3 : 2;
        return precision.isNegative(x) ? 3 - size : 4 + size;
    }

    private int invalidIfSignalling(long x, long y) {
        return precision.isSignalling(x) || precision.isSignalling(y) ? Result.INVALID : 0;
    }

    private int subnormalAmong(long x, long y) {
        return !has(FloatControl.RISC_V) && (precision.isSubnormal(x) || precision.isSubnormal(y))
                ? FloatControl.SUBNORMAL_OPERAND
                : 0;
    }
}
