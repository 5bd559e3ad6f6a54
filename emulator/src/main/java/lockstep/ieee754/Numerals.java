package lockstep.ieee754;

import java.math.BigInteger;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers as C writes them, and rounds them correctly however long they are. */
public final class Numerals {
    private static final Pattern DECIMAL = Pattern.compile("(?=\\.?\\d)(\\d*+)\\.?+(\\d*+)(?:e([-+]?\\d++))?");
    private static final Pattern HEXADECIMAL =
            Pattern.compile("0x(?=\\.?\\p{XDigit})(\\p{XDigit}*+)\\.?+(\\p{XDigit}*+)(?:p([-+]?\\d++))?");

    /** No midpoint between two doubles has more digits. Of any others it only matters whether all are 0. */
    private static final int MOST_DIGITS = 800;

    /** With so many digits and an exponent beyond this, in either base, a number is out of every range. */
    private static final int LARGEST_EXPONENT = 5000;

    private static final int BITS_PER_HEX_DIGIT = 4;

    private Numerals() {}

    /** Takes a sign, and then decimal or hexadecimal digits with an exponent, or an infinity or a NaN. */
    public static Optional<Result> parse(String text, Precision precision, Rounding rounding) {
        boolean negative = text.startsWith("-");
        String rest = text.substring(negative || text.startsWith("+") ? 1 : 0).toLowerCase(Locale.ROOT);
        if (rest.equals("inf") || rest.equals("infinity") || rest.equals("nan")) {
            return Optional.of(Result.exact(precision.infinity(negative) | (rest.equals("nan") ? precision.nan() : 0)));
        }
        boolean isHexadecimal = rest.startsWith("0x");
        Matcher parts = (isHexadecimal ? HEXADECIMAL : DECIMAL).matcher(rest);
        return parts.matches()
                ? Optional.of(exact(negative, parts, isHexadecimal).round(precision, rounding))
                : Optional.empty();
    }

    /** The same as assemblers and RARS have it, where a letter before or after the digits may name the type. */
    public static OptionalLong parseLeniently(String text, Precision precision) {
        String plain = text.replaceFirst("(?i)^0[fd](?=.)", "").replaceFirst("(?i)^([-+.\\de]*[.\\d])[fd]$", "$1");
        return parse(plain, precision, Rounding.NEAREST_EVEN)
                .map(result -> OptionalLong.of(result.bits()))
                .orElse(OptionalLong.empty());
    }

    private static Exact exact(boolean negative, Matcher parts, boolean isHexadecimal) {
        String digits = (parts.group(1) + parts.group(2)).replaceFirst("^0++(?=.)", "");
        String kept = digits.length() <= MOST_DIGITS
                ? digits
                : digits.substring(0, MOST_DIGITS)
                        + (digits.substring(MOST_DIGITS).matches("0*+") ? "0" : "1");
        int places = digits.length() - kept.length() - parts.group(2).length();
        double written = parts.group(3) == null ? 0 : Double.parseDouble(parts.group(3));
        double total = written + (double) places * (isHexadecimal ? BITS_PER_HEX_DIGIT : 1);
        int exponent = (int) Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, total));
        if (isHexadecimal) {
            return new Exact(negative, new BigInteger(kept, 1 << BITS_PER_HEX_DIGIT), exponent);
        }
        Exact whole = new Exact(negative, new BigInteger(kept), 0);
        Exact power = Exact.of(BigInteger.TEN.pow(Math.abs(exponent)));
        return exponent < 0 ? whole.dividedBy(power) : whole.times(power);
    }
}
