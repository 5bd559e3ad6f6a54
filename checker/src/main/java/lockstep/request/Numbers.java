package lockstep.request;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the numbers in options. */
public final class Numbers {
    private static final Pattern AMOUNT = Pattern.compile("([0-9_]+)([KMG]?)(?:i?B)?", Pattern.CASE_INSENSITIVE);
    private static final int BITS_PER_PREFIX = 10;

    private Numbers() {}

    /** An integer as the assembler writes it, or with underscores between digits. */
    static long integer(String option, String text) {
        String digits = text.strip().replace("_", "");
        boolean negative = digits.startsWith("-");
        String magnitude = negative ? digits.substring(1) : digits;
        int radix = magnitude.startsWith("0x") ? 16 : magnitude.startsWith("0b") ? 2 : 10;
        try {
            long value = Long.parseUnsignedLong(radix == 10 ? magnitude : magnitude.substring(2), radix);
            return negative ? -value : value;
        } catch (NumberFormatException e) {
            throw new Refusal(option + " needs a whole number, not '" + text + "'");
        }
    }

    public static long between(String option, String text, long least, long most) {
        long value = integer(option, text);
        if (value < least || value > most) {
            throw new Refusal(option + " must be from " + least + " to " + most + ", not " + text);
        }
        return value;
    }

    /** A size such as 512, 32K or 8M. */
    static long bytes(String option, String text) {
        Matcher parts = AMOUNT.matcher(text.strip());
        if (!parts.matches()) {
            throw new Refusal(option + " needs a size such as 32K, not '" + text + "'");
        }
        String prefix = parts.group(2).toUpperCase(Locale.ROOT);
        int power = prefix.isEmpty() ? 0 : "KMG".indexOf(prefix) + 1;
        return between(option, parts.group(1), 1, Integer.MAX_VALUE) << (power * BITS_PER_PREFIX);
    }
}
