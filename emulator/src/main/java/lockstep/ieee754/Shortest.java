package lockstep.ieee754;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Writes a number as Java does, with the fewest digits that read back as it. {@link Double#toString} will not serve:
 * before Java 19 it sometimes gives a digit more, so hosts would differ.
 */
public final class Shortest {
    private static final double LEAST_PLAIN = 1e-3;
    private static final double LEAST_WITH_EXPONENT = 1e7;

    private Shortest() {}

    public static String text(Precision precision, long bits) {
        double value = precision.toDouble(bits);
        if (value == 0 || !Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal = decimal(precision, value);
        if (Math.abs(value) >= LEAST_PLAIN && Math.abs(value) < LEAST_WITH_EXPONENT) {
            return withPoint(decimal);
        }
        int exponent = decimal.precision() - decimal.scale() - 1;
        return withPoint(decimal.scaleByPowerOfTen(-exponent)) + "E" + exponent;
    }

    private static BigDecimal decimal(Precision precision, double value) {
        for (int digits = 2; ; digits++) {
            BigDecimal decimal = new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN));
            String text = decimal.toString();
            if ((precision == Precision.SINGLE ? Float.parseFloat(text) : Double.parseDouble(text)) == value) {
                return decimal.stripTrailingZeros();
            }
        }
    }

    private static String withPoint(BigDecimal number) {
        return number.setScale(Math.max(1, number.scale()), RoundingMode.UNNECESSARY)
                .toPlainString();
    }
}
