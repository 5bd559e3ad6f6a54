package lockstep.kernel.text;

import lockstep.ieee754.Numerals;
import lockstep.ieee754.Precision;
import lockstep.ieee754.Result;
import lockstep.ieee754.Rounding;

/**
 * A floating-point number read from text, as {@code strtod} reads it.
 *
 * @param end how much of the input had been taken after the longest text that is a number; 0 if none is
 */
public record FloatNumeral(Result value, long end) {
    /** Reads at most {@code width} bytes, and may go past the number's end before it knows. */
    public static FloatNumeral read(Input input, int width, Precision precision, Rounding rounding) {
        long start = input.taken();
        Reader reader = new Reader(input, width);
        reader.readNumber();
        return Numerals.parse(reader.text.substring(0, reader.length), precision, rounding)
                .map(value -> new FloatNumeral(value, start + reader.length))
                .orElse(new FloatNumeral(Result.exact(0), 0));
    }

    private static final class Reader {
        private static final String SIGNS = "+-";
        private static final String DECIMAL_DIGITS = "0123456789";
        private static final String HEXADECIMAL_DIGITS = DECIMAL_DIGITS + "abcdef";

        final StringBuilder text = new StringBuilder();

        /** How much of the text is a number. */
        int length;

        private final Input input;
        private final int width;

        Reader(Input input, int width) {
            this.input = input;
            this.width = Math.min(width, FormatString.WIDEST);
        }

        void readNumber() {
            accept(SIGNS);
            if (accept("i")) {
                if (endWith("nf")) {
                    endWith("inity");
                }
            } else if (accept("n")) {
                endWith("an");
            } else {
                readFinite();
            }
        }

        private void readFinite() {
            boolean startsWithZero = endWith("0");
            boolean isHexadecimal = startsWithZero && accept("x");
            String digits = isHexadecimal ? HEXADECIMAL_DIGITS : DECIMAL_DIGITS;
            boolean hasDigits = acceptAll(digits) || (startsWithZero && !isHexadecimal);
            if (accept(".")) {
                length = hasDigits ? text.length() : length;
                hasDigits |= acceptAll(digits);
            }
            if (hasDigits && accept(isHexadecimal ? "p" : "e")) {
                accept(SIGNS);
                acceptAll(DECIMAL_DIGITS);
            }
        }

        private boolean endWith(String letters) {
            boolean found = letters.chars().allMatch(letter -> accept(Character.toString(letter)));
            length = found ? text.length() : length;
            return found;
        }

        private boolean acceptAll(String digits) {
            int before = text.length();
            while (accept(digits)) {
                length = text.length();
            }
            return text.length() > before;
        }

        private boolean accept(String choices) {
            boolean found = text.length() < width && choices.indexOf(Character.toLowerCase(input.peek())) >= 0;
            if (found) {
                text.append((char) input.take());
            }
            return found;
        }
    }
}
