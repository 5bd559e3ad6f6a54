package lockstep.kernel.text;

import java.util.Locale;
import lockstep.bytecode.Width;
import lockstep.memory.GuestMemory;

/** What {@code printf} does, as glibc does it. */
public final class Formatting {
    private static final int NO_PRECISION = -1;
    private static final String NULL_STRING = "(null)";

    private final VariadicArguments arguments;
    private final GuestMemory memory;
    private final StringBuilder out = new StringBuilder();

    private record Field(String flags, int width, int precision, int bits) {
        boolean has(char flag) {
            return flags.indexOf(flag) >= 0;
        }
    }

    public Formatting(VariadicArguments arguments, GuestMemory memory) {
        this.arguments = arguments;
        this.memory = memory;
    }

    public String format(String text) {
        FormatString format = new FormatString(text);
        while (format.hasMore()) {
            if (format.accept('%')) {
                Field field = field(format);
                char conversion = format.take();
                if (FormatString.FLOAT_CONVERSIONS.indexOf(conversion) >= 0) {
                    format.refuseLongDouble();
                    floatingPoint(conversion, field, arguments.nextDouble());
                } else {
                    convert(conversion, field);
                }
            } else {
                out.append(format.take());
            }
        }
        return out.toString();
    }

    private Field field(FormatString format) {
        StringBuilder flags = new StringBuilder();
        while ("-+ #0'".indexOf(format.peek()) >= 0) {
            flags.append(format.take());
        }
        int width = amount(format);
        if (width < 0) {
            flags.append('-');
        }
        int precision = format.accept('.') ? Math.max(NO_PRECISION, amount(format)) : NO_PRECISION;
        return new Field(flags.toString(), Math.abs(width), precision, format.length(arguments));
    }

    private int amount(FormatString format) {
        int amount = format.accept('*') ? (int) arguments.next(Integer.BYTES) : format.number();
        return Math.max(-FormatString.WIDEST, Math.min(FormatString.WIDEST, amount));
    }

    private void convert(char conversion, Field field) {

        switch (conversion) {
            case 'd', 'i' -> {
                long value = Width.signed(field.bits()).fit(arguments.next(field.bits() / Byte.SIZE));
                number(field, value < 0 ? "-" : sign(field), Long.toUnsignedString(Math.abs(value)), false);
            }
            case 'u' -> number(field, "", Long.toUnsignedString(unsigned(field)), false);
            case 'o' -> number(field, "", Long.toOctalString(unsigned(field)), field.has('#'));
            case 'x', 'X' -> {
                long value = unsigned(field);
                String digits = Long.toHexString(value);
                String prefix = field.has('#') && value != 0 ? "0" + conversion : "";
                number(field, prefix, conversion == 'X' ? digits.toUpperCase(Locale.ROOT) : digits, false);
            }
            case 'p' -> pointer(field, arguments.next());
            case 'c' -> pad(field, String.valueOf((char) arguments.next(1)));
            case 's' -> pad(field, string(arguments.next(), field.precision()));
            case 'n' -> memory.write(arguments.next(), field.bits() / Byte.SIZE, out.length());
            case '%', 0 -> out.append('%');
            default -> out.append('%').append(conversion);
        }
    }

    private void floatingPoint(char conversion, Field field, long bits) {
        double value = Double.longBitsToDouble(bits);
        char kind = Character.toLowerCase(conversion);
        String text = bits < 0 ? "-" : sign(field);
        if (Double.isFinite(value)) {
            String digits = new FloatDigits(value, arguments.rounding(), field.has('#')).of(kind, field.precision());
            text += kind == 'a' ? "0x" : "";
            int zeros = field.has('0') && !field.has('-') ? field.width() - text.length() - digits.length() : 0;
            text += "0".repeat(Math.max(0, zeros)) + digits;
        } else {
            text += Double.isNaN(value) ? "nan" : "inf";
        }
        pad(field, kind == conversion ? text : text.toUpperCase(Locale.ROOT));
    }

    private long unsigned(Field field) {
        return Width.unsigned(field.bits()).fit(arguments.next(field.bits() / Byte.SIZE));
    }

    private static String sign(Field field) {
        return field.has('+') ? "+" : field.has(' ') ? " " : "";
    }

    private void pointer(Field field, long address) {
        if (address == 0) {
            pad(field, "(nil)");
        } else {
            number(field, sign(field) + "0x", Long.toHexString(address), false);
        }
    }

    private String string(long address, int precision) {
        if (address == 0) {
            return precision == NO_PRECISION || precision >= NULL_STRING.length() ? NULL_STRING : "";
        }
        return memory.readString(address, precision == NO_PRECISION ? Long.MAX_VALUE : precision);
    }

    private void number(Field field, String prefix, String numeral, boolean leadingZero) {
        String digits = field.precision() == 0 && numeral.equals("0") ? "" : numeral;
        boolean fillsWithZeros = field.has('0') && !field.has('-') && field.precision() == NO_PRECISION;
        int least = fillsWithZeros ? field.width() - prefix.length() : field.precision();
        int zeros = Math.max(leadingZero && !digits.equals("0") ? 1 : 0, least - digits.length());
        pad(field, prefix + "0".repeat(zeros) + digits);
    }

    private void pad(Field field, String text) {
        String spaces = " ".repeat(Math.max(0, field.width() - text.length()));
        out.append(field.has('-') ? text + spaces : spaces + text);
    }
}
