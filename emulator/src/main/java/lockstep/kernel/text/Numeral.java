package lockstep.kernel.text;

/**
 * An integer read from text, as {@code strtol} reads it.
 *
 * @param value the nearest possible one, if it overflowed
 * @param end how much of the input had been taken after its last digit; 0 if it has no digit
 */
public record Numeral(long value, long end, boolean overflowed) {
    private static final int OCTAL = 8;
    private static final int DECIMAL = 10;
    private static final int HEXADECIMAL = 16;

    /** Reads at most {@code width} bytes. Base 0 means that the prefix decides. */
    public static Numeral read(Input input, int requestedBase, int width, boolean signed) {
        long limit = input.taken() + width;
        boolean negative = input.peek() == '-';
        if (negative || input.peek() == '+') {
            input.take();
        }
        int base = requestedBase;
        long end = 0;
        if ((base == 0 || base == HEXADECIMAL) && input.taken() < limit && input.peek() == '0') {
            input.take();
            end = input.taken();
            if (input.taken() < limit && (input.peek() == 'x' || input.peek() == 'X')) {
                input.take();
                base = HEXADECIMAL;
            } else if (base == 0) {
                base = OCTAL;
            }
        }
        base = base == 0 ? DECIMAL : base;
        long largest = !signed ? -1L : negative ? Long.MIN_VALUE : Long.MAX_VALUE;
        long magnitude = 0;
        boolean overflowed = false;
        while (input.taken() < limit && Character.digit(input.peek(), base) >= 0) {
            int digit = Character.digit(input.take(), base);
            overflowed |= Long.compareUnsigned(magnitude, Long.divideUnsigned(largest - digit, base)) > 0;
            magnitude = magnitude * base + digit;
            end = input.taken();
        }
        return new Numeral(overflowed ? largest : negative ? -magnitude : magnitude, end, overflowed);
    }
}
