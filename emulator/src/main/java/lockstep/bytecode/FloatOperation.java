package lockstep.bytecode;

import lockstep.ieee754.Precision;
import lockstep.ieee754.Result;

/**
 * Floating-point arithmetic on {@code a} and {@code b}, in the mode {@code c}. The width is that of the operands, and
 * bits above it are ignored.
 *
 * <p>{@link FloatUnit} gives each its meaning. Here the host's arithmetic stands in for that, where the two must agree.
 */
public enum FloatOperation implements Operation {
    FLOAT_ADD,
    FLOAT_SUBTRACT,
    FLOAT_MULTIPLY,
    FLOAT_DIVIDE,
    SQUARE_ROOT,
    /** {@code a * b + c}, rounded once. Its mode is in the flags: see {@link FloatControl#MODE_TO_FLAGS}. */
    FUSED_MULTIPLY_ADD,
    FLOAT_MINIMUM,
    FLOAT_MAXIMUM,
    /** Gives {@link #LESS}, {@link #EQUAL}, {@link #GREATER} or {@link #UNORDERED}, and x86's flags for that. */
    COMPARE_QUIETLY,
    /** The same, but any NaN is invalid. */
    COMPARE_SIGNALLING,
    /** From a float to a double, or back. */
    CHANGE_PRECISION,
    /** These four truncate, whatever the mode, if {@code b} is 1. */
    TO_INT32,
    TO_INT64,
    TO_UINT32,
    TO_UINT64,
    /** For these two, the width is that of the result. */
    FROM_INT64,
    FROM_UINT64,
    /** RISC-V's mask of one bit in ten. */
    CLASSIFY;

    // How two numbers are related. Each is a bit, so that a mask can ask for several.
    public static final int LESS = 1;
    public static final int EQUAL = 1 << 1;
    public static final int GREATER = 1 << 2;
    public static final int UNORDERED = 1 << 3;

    /** Between this and its inverse, no product, quotient or rounding error leaves the normal floats. */
    private static final double MODERATE = 0x1p60;

    /** Compiled code calls it with constants, and HotSpot folds a comparison of those away, as it does no switch. */
    @Override
    public long value(long a, long b, long c, int flags, Width width) {
        long mode = mode(c, flags);
        boolean isUsualMode = (mode & ~FloatControl.RISC_V) == 0;
        boolean isDouble = width == Width.W64;
        double x = number(a, isDouble);
        if (isUsualMode && replacesFlags()) {
            return relation(x, number(b, isDouble));
        }
        boolean truncates = b == 1 || (mode & FloatControl.ROUNDING) == FloatControl.TOWARD_ZERO;
        if (truncates && Math.abs(x) < (this == TO_INT32 ? Integer.MAX_VALUE : this == TO_INT64 ? 0x1p63 : 0)) {
            return (long) x;
        }
        double nearest = isUsualMode ? nearest(a, b, c, isDouble) : Double.NaN;
        if (Double.isNaN(nearest)) {
            return exactly(a, b, c, mode, isDouble).bits();
        }
        return isDouble != (this == CHANGE_PRECISION)
                ? Double.doubleToRawLongBits(nearest)
                : Integer.toUnsignedLong(Float.floatToRawIntBits((float) nearest));
    }

    @Override
    public long exceptions(long a, long b, long c, int flags, Width width) {
        boolean isDouble = width == Width.W64;
        double x = number(a, isDouble);
        double y = this == SQUARE_ROOT ? 1 : number(b, isDouble);
        double nearest = basic(x, y);
        if (isModerate(x) && isModerate(y) && !Double.isNaN(nearest)) {
            return (isDouble || (float) nearest == nearest) && isExact(x, y, nearest) ? 0 : Result.INEXACT;
        }
        return exactly(a, b, c, mode(c, flags), isDouble).exceptions();
    }

    @Override
    public int flags(long a, long b, long c, int flags, Width width) {
        if (!replacesFlags()) {
            return flags;
        }
        long relation = value(a, b, c, flags, width);
        return ((relation & (LESS | UNORDERED)) == 0 ? 0 : Flags.CARRY)
                | ((relation & (EQUAL | UNORDERED)) == 0 ? 0 : Flags.ZERO)
                | (relation == UNORDERED ? Flags.PARITY : 0);
    }

    @Override
    public boolean usesFlags() {
        return this == FUSED_MULTIPLY_ADD;
    }

    @Override
    public boolean replacesFlags() {
        return this == COMPARE_QUIETLY || this == COMPARE_SIGNALLING;
    }

    static int relation(double x, double y) {
        return x < y ? LESS : x == y ? EQUAL : x > y ? GREATER : UNORDERED;
    }

    private long mode(long c, int flags) {
        return usesFlags() ? FloatControl.modeIn(flags) : c;
    }

    private Result exactly(long a, long b, long c, long mode, boolean isDouble) {
        return new FloatUnit(isDouble ? Precision.DOUBLE : Precision.SINGLE, mode).apply(this, a, b, c);
    }

    private static double number(long bits, boolean isDouble) {
        return isDouble ? Double.longBitsToDouble(bits) : Float.intBitsToFloat((int) bits);
    }

    /** The host's result, in the usual mode; NaN if it has none. It may yet have to be rounded to a float. */
    private double nearest(long a, long b, long c, boolean isDouble) {
        double x = number(a, isDouble);
        double y = number(b, isDouble);
        if (this == FUSED_MULTIPLY_ADD) {
            double z = number(c, isDouble);
            return isDouble ? Math.fma(x, y, z) : Math.fma((float) x, (float) y, (float) z);
        }
        if (this == FROM_INT64) {
            return isDouble ? (double) a : (double) (float) a;
        }
        if (this == FLOAT_MINIMUM || this == FLOAT_MAXIMUM) {
            return x < y || x > y ? (x < y == (this == FLOAT_MINIMUM) ? x : y) : Double.NaN;
        }
        return this == CHANGE_PRECISION ? x : basic(x, y);
    }

    /**
     * The same for the five basic operations. A double has over twice a float's bits, so to round twice does no harm.
     */
    private double basic(double x, double y) {
        if (this == FLOAT_ADD || this == FLOAT_SUBTRACT) {
            return this == FLOAT_ADD ? x + y : x - y;
        }
        if (this == FLOAT_MULTIPLY || this == FLOAT_DIVIDE) {
            return this == FLOAT_MULTIPLY ? x * y : x / y;
        }
        return this == SQUARE_ROOT ? Math.sqrt(x) : Double.NaN;
    }

    private static boolean isModerate(double x) {
        return Math.abs(x) > 1 / MODERATE && Math.abs(x) < MODERATE;
    }

    /** Whether undoing one of the five basic operations gives its operands back. */
    private boolean isExact(double x, double y, double result) {
        return switch (this) {
            case FLOAT_ADD -> result - x == y && result - y == x;
            case FLOAT_SUBTRACT -> x - result == y && result + y == x;
            case FLOAT_MULTIPLY -> Math.fma(x, y, -result) == 0;
            case FLOAT_DIVIDE -> Math.fma(result, y, -x) == 0;
            default -> Math.fma(result, result, -x) == 0;
        };
    }
}
