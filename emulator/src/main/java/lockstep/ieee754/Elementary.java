package lockstep.ieee754;

/**
 * Elementary functions that are worked out to some 70 bits, and so are nearly always the double nearest to the true
 * value, as glibc's are. Special and extreme arguments are left to {@link StrictMath}, which is within one unit in the
 * last place.
 */
public final class Elementary {
    private static final DoubleDouble LN_2 = new DoubleDouble(0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56);
    private static final DoubleDouble HALF_PI = new DoubleDouble(0x1.921fb54442d18p0, 0x1.1a62633145c07p-54);
    private static final double REST_OF_HALF_PI = -0x1.f1976b7ed8fbcp-110;

    /** Up to here, an exponential is a normal number. */
    private static final double LARGEST_EXPONENT = 708;

    /** Beside the square of a larger number, 1 is lost. */
    private static final double LARGE = 0x1p28;

    private static final double LARGEST_ANGLE = 0x1p40;
    private static final double LEAST_ANGLE = 0x1p-30;

    /** The terms of a series. Only the first few need more than a double. */
    private static final int TERMS = 18;

    private static final int PRECISE_TERMS = 6;

    private record Direction(DoubleDouble cosine, DoubleDouble sine) {}

    private Elementary() {}

    public static double exp(double x) {
        return Math.abs(x) < LARGEST_EXPONENT ? exp(DoubleDouble.of(x)) : StrictMath.exp(x);
    }

    public static double exp2(double x) {
        return pow(2, x);
    }

    public static double log(double x) {
        return hasLogarithm(x) ? preciseLog(x).high() : StrictMath.log(x);
    }

    public static double log2(double x) {
        return hasLogarithm(x) ? preciseLog(x).dividedBy(LN_2).high() : StrictMath.log(x);
    }

    public static double pow(double x, double y) {
        // C and Java differ here.
        if (x == 1 || (x == -1 && Double.isInfinite(y))) {
            return 1;
        }
        if (y == 2) {
            return x * x;
        }
        if (!hasLogarithm(Math.abs(x)) || (x < 0 && y != Math.rint(y))) {
            return StrictMath.pow(x, y);
        }
        DoubleDouble exponent = preciseLog(Math.abs(x)).times(y);
        double sign = x < 0 && y % 2 != 0 ? -1 : 1;
        return Math.abs(exponent.high()) < LARGEST_EXPONENT ? sign * exp(exponent) : StrictMath.pow(x, y);
    }

    public static double sin(double x) {
        return isUsualAngle(x) ? direction(x).sine.high() : StrictMath.sin(x);
    }

    public static double cos(double x) {
        return isUsualAngle(x) ? direction(x).cosine.high() : StrictMath.cos(x);
    }

    public static double tan(double x) {
        if (!isUsualAngle(x)) {
            return StrictMath.tan(x);
        }
        Direction direction = direction(x);
        return direction.sine.dividedBy(direction.cosine).high();
    }

    /** Corrects an estimate by the angle that is left between it and the point. */
    public static double atan2(double y, double x) {
        double estimate = StrictMath.atan2(y, x);
        if (!isUsualAngle(estimate) || !isUsualSize(Math.abs(x) + Math.abs(y))) {
            return estimate;
        }
        Direction direction = direction(estimate);
        DoubleDouble across = direction.cosine.times(y).minus(direction.sine.times(x));
        return estimate + across.high() / (direction.cosine.high() * x + direction.sine.high() * y);
    }

    /** One step of Newton's method from an estimate. */
    public static double asin(double x) {
        double estimate = StrictMath.asin(x);
        if (!isUsualAngle(estimate) || Math.abs(x) == 1) {
            return estimate;
        }
        Direction direction = direction(estimate);
        return estimate - direction.sine.minus(DoubleDouble.of(x)).high() / direction.cosine.high();
    }

    public static double acos(double x) {
        double estimate = StrictMath.acos(x);
        if (!isUsualAngle(estimate) || x == -1) {
            return estimate;
        }
        Direction direction = direction(estimate);
        return estimate + direction.cosine.minus(DoubleDouble.of(x)).high() / direction.sine.high();
    }

    /** One step of Newton's method from an estimate. */
    public static double hypot(double x, double y) {
        double estimate = StrictMath.hypot(x, y);
        if (!isUsualSize(estimate)) {
            return estimate;
        }
        return estimate + square(x).plus(square(y)).minus(square(estimate)).high() / (2 * estimate);
    }

    public static double asinh(double x) {
        double size = Math.abs(x);
        return Math.copySign(
                size > LARGE ? logOfTwice(size) : StrictMath.log1p(size + x * x / (1 + Math.sqrt(1 + x * x))), x);
    }

    public static double acosh(double x) {
        if (x < 1) {
            return Double.NaN;
        }
        return x > LARGE ? logOfTwice(x) : StrictMath.log1p(x - 1 + Math.sqrt((x - 1) * (x + 1)));
    }

    public static double atanh(double x) {
        double size = Math.abs(x);
        return size > 1 ? Double.NaN : Math.copySign(StrictMath.log1p(2 * size / (1 - size)) / 2, x);
    }

    private static double logOfTwice(double x) {
        return log(x) + LN_2.high();
    }

    private static DoubleDouble square(double x) {
        return DoubleDouble.of(x).times(x);
    }

    /** Whether its square, and the rounding error of that, are normal numbers. */
    private static boolean isUsualSize(double x) {
        return x > 0x1p-400 && x < 0x1p400;
    }

    private static boolean hasLogarithm(double x) {
        return x > 0 && x < Double.POSITIVE_INFINITY;
    }

    private static boolean isUsualAngle(double x) {
        return Math.abs(x) > LEAST_ANGLE && Math.abs(x) < LARGEST_ANGLE;
    }

    private static double exp(DoubleDouble x) {
        double twos = Math.rint(x.high() / LN_2.high());
        return Math.scalb(series(x.minus(LN_2.times(twos)), 1, 0).high(), (int) twos);
    }

    /** Corrects an estimate for the significand by the ratio that its exponential leaves, which is nearly 1. */
    private static DoubleDouble preciseLog(double x) {
        int twos = (int) Math.rint(StrictMath.log(x) / LN_2.high());
        double significand = Math.scalb(x, -twos);
        DoubleDouble estimate = DoubleDouble.of(StrictMath.log(significand));
        // The series of (e^t - 1) / t loses nothing where the logarithm is small.
        DoubleDouble excess = series(estimate, 1, 1).times(estimate);
        double correction = DoubleDouble.sum(significand, -1).minus(excess).high() / significand;
        return LN_2.times(twos).plus(DoubleDouble.sum(estimate.high(), correction));
    }

    private static Direction direction(double angle) {
        double quarters = Math.rint(angle / HALF_PI.high());
        DoubleDouble rest = DoubleDouble.of(angle)
                .minus(DoubleDouble.of(HALF_PI.high()).times(quarters))
                .minus(DoubleDouble.of(HALF_PI.low()).times(quarters))
                .minus(DoubleDouble.of(REST_OF_HALF_PI * quarters));
        DoubleDouble square = rest.times(rest).negated();
        DoubleDouble cosine = series(square, 2, 0);
        DoubleDouble sine = series(square, 2, 1).times(rest);
        return switch ((int) ((long) quarters & 3)) {
            case 0 -> new Direction(cosine, sine);
            case 1 -> new Direction(sine.negated(), cosine);
            case 2 -> new Direction(cosine.negated(), sine.negated());
            default -> new Direction(sine, cosine.negated());
        };
    }

    /** The sum over n of {@code x^n / (stride * n + offset)!}, by Horner's rule. The stride is 1 or 2. */
    private static DoubleDouble series(DoubleDouble x, int stride, int offset) {
        double tail = 1;
        for (int n = TERMS; n > PRECISE_TERMS; n--) {
            tail = 1 + tail * x.high() / ratio(stride * n + offset, stride);
        }
        DoubleDouble sum = DoubleDouble.of(tail);
        for (int n = PRECISE_TERMS; n > 0; n--) {
            sum = sum.times(x).dividedBy(ratio(stride * n + offset, stride)).plus(DoubleDouble.ONE);
        }
        return sum;
    }

    /** {@code n! / (n - stride)!}. */
    private static int ratio(int n, int stride) {
        return stride == 1 ? n : n * (n - 1);
    }
}
