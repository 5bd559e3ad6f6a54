package lockstep.bytecode;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import lockstep.ieee754.Arithmetic;
import lockstep.ieee754.Elementary;
import lockstep.ieee754.Precision;
import lockstep.ieee754.Result;
import lockstep.ieee754.Rounding;

/**
 * The functions of C's {@code math.h}, of {@code a} and perhaps {@code b}, in the mode {@code c}. They are operations,
 * and not system calls, because a system call is a fence and a place to switch threads.
 */
public enum MathFunction implements Operation {
    SQRT,
    CBRT,
    EXP,
    EXP2,
    EXPM1,
    LOG,
    LOG2,
    LOG10,
    LOG1P,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    SINH,
    COSH,
    TANH,
    ASINH,
    ACOSH,
    ATANH,
    FLOOR,
    CEIL,
    TRUNC,
    ROUND,
    RINT,
    NEARBYINT,
    LOGB,
    FABS,
    /** The two results of {@code frexp}. */
    SIGNIFICAND,
    EXPONENT,
    /** What {@code modf} returns. */
    FRACTION,
    /** The number that {@code fpclassify} gives. */
    CLASS,
    // From here on they have two arguments.
    POW,
    ATAN2,
    HYPOT,
    FMOD,
    REMAINDER,
    FMIN,
    FMAX,
    FDIM,
    COPYSIGN,
    NEXTAFTER,
    /** {@code a * 2^b}, where {@code b} is an int. */
    LDEXP;

    /** A subnormal double is normal once its exponent is so much greater. */
    private static final int NORMALISING = 64;

    public static Optional<MathFunction> numbered(int number) {
        return number >= 0 && number < values().length ? Optional.of(values()[number]) : Optional.empty();
    }

    public int number() {
        return List.of(values()).indexOf(this);
    }

    /** The symbol that stands for its number in the library's source. */
    public String symbol() {
        return "MATH_" + name().toLowerCase(Locale.ROOT);
    }

    public boolean isBinary() {
        return compareTo(POW) >= 0;
    }

    /** An argument outside the domain gives x86's usual NaN, which is negative, where glibc does. */
    @Override
    public long value(long a, long b, long c, int flags, Width width) {
        Precision precision = Precision.ofBytes(width.bytes());
        long x = width.zeroExtend(a);
        if (this == SQRT) {
            return FloatOperation.SQUARE_ROOT.value(x, 0, c, 0, width);
        }
        if (this == FABS || this == COPYSIGN) {
            return precision.magnitude(x) | (this == FABS ? 0 : b & precision.signBit());
        }
        double result = evaluate(precision, x, b, FloatControl.roundingOf(c));
        if (!Double.isNaN(result)) {
            return precision.fromDouble(result);
        }
        if (hasNan(precision, x, b)) {
            return (precision.isNan(x) ? x : width.zeroExtend(b)) | precision.quietBit();
        }
        return precision.nan() | precision.zero(this != ASIN && this != ACOS && this != LOG10);
    }

    /**
     * Here {@code c} is the result. It tells of the errors that C defines; that it is inexact, only where C says so.
     */
    @Override
    public long exceptions(long a, long b, long c, int flags, Width width) {
        Precision precision = Precision.ofBytes(width.bytes());
        if (this == SQRT) {
            return FloatOperation.SQUARE_ROOT.exceptions(a, 0, 0, 0, width);
        }
        if (precision.isNan(c)) {
            return hasNan(precision, a, b) ? 0 : Result.INVALID;
        }
        if (precision.isInfinite(a) || (takesSecondFloat() && precision.isInfinite(b))) {
            return 0;
        }
        if (precision.isInfinite(c)) {
            boolean isPole = precision.isZero(a) || this == LOG1P || this == ATANH;
            return isPole ? Result.DIVISION_BY_ZERO : Result.OVERFLOW | Result.INEXACT;
        }
        if (this == RINT) {
            return width.zeroExtend(a) == c ? 0 : Result.INEXACT;
        }
        boolean neverVanishes = this == EXP || this == EXP2 || this == POW || this == LDEXP;
        return neverVanishes && precision.isZero(c) && !precision.isZero(a) ? Result.UNDERFLOW | Result.INEXACT : 0;
    }

    private boolean takesSecondFloat() {
        return isBinary() && this != LDEXP;
    }

    private boolean hasNan(Precision precision, long a, long b) {
        return precision.isNan(a) || (takesSecondFloat() && precision.isNan(b));
    }

    private double evaluate(Precision precision, long a, long b, Rounding rounding) {
        double x = precision.toDouble(a);
        double y = precision.toDouble(b);
        return switch (this) {
            case SQRT, FABS, COPYSIGN -> throw new IllegalStateException(this + " is worked out on the bits");
            case CBRT -> StrictMath.cbrt(x);
            case EXP -> Elementary.exp(x);
            case EXP2 -> Elementary.exp2(x);
            case EXPM1 -> StrictMath.expm1(x);
            case LOG -> Elementary.log(x);
            case LOG2 -> Elementary.log2(x);
            case LOG10 -> StrictMath.log10(x);
            case LOG1P -> StrictMath.log1p(x);
            case SIN -> Elementary.sin(x);
            case COS -> Elementary.cos(x);
            case TAN -> Elementary.tan(x);
            case ASIN -> Elementary.asin(x);
            case ACOS -> Elementary.acos(x);
            case ATAN -> Elementary.atan2(x, 1);
            case SINH -> StrictMath.sinh(x);
            case COSH -> StrictMath.cosh(x);
            case TANH -> StrictMath.tanh(x);
            case ASINH -> Elementary.asinh(x);
            case ACOSH -> Elementary.acosh(x);
            case ATANH -> Elementary.atanh(x);
            case FLOOR -> Math.floor(x);
            case CEIL -> Math.ceil(x);
            case TRUNC -> x < 0 ? Math.ceil(x) : Math.floor(x);
            case ROUND -> integral(precision, a, Rounding.NEAREST_AWAY);
            case RINT, NEARBYINT -> integral(precision, a, rounding);
            case LOGB -> logb(x);
            case SIGNIFICAND -> StrictMath.scalb(x, -exponent(x));
            case EXPONENT -> exponent(x);
            case FRACTION -> Math.copySign(Double.isInfinite(x) ? 0 : x % 1, x);
            case CLASS ->
                List.of(precision.isNan(a), precision.isInfinite(a), x == 0, precision.isSubnormal(a), true)
                        .indexOf(true);
            case POW -> Elementary.pow(x, y);
            case ATAN2 -> Elementary.atan2(x, y);
            case HYPOT -> Elementary.hypot(x, y);
            case FMOD -> x % y;
            case REMAINDER -> StrictMath.IEEEremainder(x, y);
            case FMIN -> Double.isNaN(y) || x < y ? x : y;
            case FMAX -> Double.isNaN(y) || x > y ? x : y;
            case FDIM -> x <= y ? 0 : x - y;
            case NEXTAFTER -> precision == Precision.SINGLE ? Math.nextAfter((float) x, y) : Math.nextAfter(x, y);
            case LDEXP -> StrictMath.scalb(x, (int) b);
        };
    }

    private static double integral(Precision precision, long bits, Rounding rounding) {
        return precision.toDouble(
                precision.isNan(bits) ? bits : new Arithmetic(precision, rounding).roundToIntegral(bits));
    }

    private static int exponent(double x) {
        return x == 0 || !Double.isFinite(x) ? 0 : (int) logb(x) + 1;
    }

    private static double logb(double x) {
        if (x == 0 || !Double.isFinite(x)) {
            return x == 0 ? Double.NEGATIVE_INFINITY : Math.abs(x);
        }
        return Math.abs(x) < Double.MIN_NORMAL
                ? Math.getExponent(Math.scalb(x, NORMALISING)) - NORMALISING
                : Math.getExponent(x);
    }
}
