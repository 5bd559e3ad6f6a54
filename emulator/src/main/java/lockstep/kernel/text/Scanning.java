package lockstep.kernel.text;

import java.util.BitSet;
import java.util.function.IntPredicate;
import lockstep.ieee754.Precision;
import lockstep.memory.GuestMemory;

/** What {@code scanf} does, as glibc does it. */
public final class Scanning {
    private static final int END_OF_FILE = -1;

    private final Input input;
    private final VariadicArguments arguments;
    private final GuestMemory memory;
    private int assigned;
    private boolean inputFailed;

    public Scanning(Input input, VariadicArguments arguments, GuestMemory memory) {
        this.input = input;
        this.arguments = arguments;
        this.memory = memory;
    }

    /** Returns how many values it stored, or EOF if the input ended before the first. */
    public int scan(String text) {
        FormatString format = new FormatString(text);
        boolean matches = true;
        while (matches && format.hasMore()) {
            char next = format.take();
            if (Input.isSpace(next)) {
                input.skipSpace();
            } else {
                matches = next == '%' ? convert(format) : literal(next);
            }
        }
        return inputFailed && assigned == 0 ? END_OF_FILE : assigned;
    }

    private boolean literal(char expected) {
        return hasInput() && input.peek() == expected && input.take() == expected;
    }

    private boolean hasInput() {
        inputFailed = input.peek() == Input.END;
        return !inputFailed;
    }

    private boolean convert(FormatString format) {
        boolean keeps = !format.accept('*');
        int written = format.number();
        int width = written == 0 ? Integer.MAX_VALUE : written;
        int bytes = format.length(arguments) / Byte.SIZE;
        char conversion = format.take();

        if (conversion == 'n') {
            if (keeps) {
                memory.write(arguments.next(), bytes, input.taken());
            }
            return true;
        }
        if (conversion != 'c' && conversion != '[') {
            input.skipSpace();
        }
        return hasInput()
                && switch (conversion) {
                    case '%' -> literal('%');
                    case 'd' -> integer(Numeral.read(input, 10, width, true), bytes, keeps);
                    case 'i' -> integer(Numeral.read(input, 0, width, true), bytes, keeps);
                    case 'u' -> integer(Numeral.read(input, 10, width, false), bytes, keeps);
                    case 'o' -> integer(Numeral.read(input, 8, width, false), bytes, keeps);
                    case 'x', 'X' -> integer(Numeral.read(input, 16, width, false), bytes, keeps);
                    case 'p' -> integer(Numeral.read(input, 16, width, false), arguments.pointerBytes(), keeps);
                    case 'c' -> characters(next -> true, Math.max(1, written), "", keeps);
                    case 's' -> characters(next -> !Input.isSpace(next), width, "\0", keeps);
                    case '[' -> characters(set(format), width, "\0", keeps);
                    default ->
                        FormatString.FLOAT_CONVERSIONS.indexOf(conversion) >= 0
                                && floatingPoint(format, width, bytes, keeps);
                };
    }

    private boolean integer(Numeral numeral, int bytes, boolean keeps) {
        return numeral.end() != 0 && assign(numeral.value(), bytes, keeps);
    }

    private boolean floatingPoint(FormatString format, int width, int bytes, boolean keeps) {
        format.refuseLongDouble();
        Precision precision = bytes == Double.BYTES ? Precision.DOUBLE : Precision.SINGLE;
        FloatNumeral numeral = FloatNumeral.read(input, width, precision, arguments.rounding());
        return numeral.end() != 0 && assign(numeral.value().bits(), precision.bytes(), keeps);
    }

    private boolean assign(long value, int bytes, boolean keeps) {
        if (keeps) {
            memory.write(arguments.next(), bytes, value);
            assigned++;
        }
        return true;
    }

    private boolean characters(IntPredicate belongs, int width, String terminator, boolean keeps) {
        StringBuilder text = new StringBuilder();
        while (text.length() < width && input.peek() != Input.END && belongs.test(input.peek())) {
            text.append((char) input.take());
        }
        if (!text.isEmpty() && keeps) {
            memory.writeBytes(arguments.next(), text + terminator);
            assigned++;
        }
        return !text.isEmpty();
    }

    /** Reads the rest of {@code [a-z]} or {@code [^,]}. */
    private static IntPredicate set(FormatString format) {
        boolean negated = format.accept('^');
        BitSet members = new BitSet();
        do {
            char first = format.take();
            members.set(first);
            if (format.accept('-')) {
                boolean isRange = format.peek() != ']' && format.peek() >= first;
                members.set(isRange ? first : '-', (isRange ? format.take() : '-') + 1);
            }
        } while (format.hasMore() && !format.accept(']'));
        return next -> members.get(next) != negated;
    }
}
