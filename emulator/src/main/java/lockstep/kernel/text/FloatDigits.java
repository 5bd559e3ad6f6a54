package lockstep.kernel.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import lockstep.ieee754.Precision;
import lockstep.ieee754.Rounding;

/**
 * The digits that {@code printf} gives a finite double, with no sign or {@code 0x}. They are those of its exact value,
 * rounded.
 *
 * @param keepsPoint whether the format has {@code #}
 */
record FloatDigits(double value, Rounding rounding, boolean keepsPoint) {
    private static final int USUAL_PRECISION = 6;
    private static final int LEAST_PLAIN_EXPONENT = -4;

    /** No double has more digits that are not 0, before its point or after. */
    private static final int MOST_DIGITS = 1100;

    private static final int HEX_DIGITS = 13;
    private static final int BITS_PER_HEX_DIGIT = 4;

    /** Takes a conversion in lower case, and a negative precision for none. */
    String of(char conversion, int precision) {
        int places = precision < 0 ? USUAL_PRECISION : precision;
        return switch (conversion) {
            case 'f' -> plain(places);
            case 'e' -> scientific(places);
            case 'g' -> shorter(Math.max(1, places));
            default -> hexadecimal(precision);
        };
    }

    private String plain(int places) {
        return withPlaces(new BigDecimal(value).setScale(Math.min(places, MOST_DIGITS), rounding.decimal()), places);
    }

    private String scientific(int places) {
        BigDecimal rounded = withDigits(places + 1);
        int exponent = exponentOf(rounded);
        return withPlaces(rounded.scaleByPowerOfTen(-exponent), places)
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
    }

    private String shorter(int digits) {
        BigDecimal rounded = withDigits(digits);
        int exponent = exponentOf(rounded);
        int shown = keepsPoint ? digits : rounded.stripTrailingZeros().precision();
        return exponent < LEAST_PLAIN_EXPONENT || exponent >= digits
                ? scientific(shown - 1)
                : plain(Math.max(0, shown - 1 - exponent));
    }

    private String hexadecimal(int precision) {
        long bits = Double.doubleToRawLongBits(value);
        long significand = Precision.DOUBLE.significand(bits);
        int needed = Math.max(0, HEX_DIGITS - Long.numberOfTrailingZeros(significand) / BITS_PER_HEX_DIGIT);
        int places = precision < 0 ? needed : precision;
        int kept = Math.min(places, HEX_DIGITS);
        String rounded = rounding.shiftRight(
                        BigInteger.valueOf(significand), (HEX_DIGITS - kept) * BITS_PER_HEX_DIGIT, value < 0)
                .toString(1 << BITS_PER_HEX_DIGIT);
        String digits = "0".repeat(kept + 1 - rounded.length()) + rounded;
        int exponent = value == 0 ? 0 : Precision.DOUBLE.exponent(bits);
        return join(digits.substring(0, 1), digits.substring(1), places) + (exponent < 0 ? "p" : "p+") + exponent;
    }

    private BigDecimal withDigits(int digits) {
        return new BigDecimal(value).round(new MathContext(digits, rounding.decimal()));
    }

    private static int exponentOf(BigDecimal number) {
        return number.precision() - number.scale() - 1;
    }

    private String withPlaces(BigDecimal number, int places) {
        String[] parts = (number.abs().stripTrailingZeros().toPlainString() + ".").split("\\.", -1);
        return join(parts[0], parts[1], places);
    }

    private String join(String whole, String fraction, int places) {
        return whole + (places > 0 || keepsPoint ? "." : "") + fraction + "0".repeat(places - fraction.length());
    }
}
