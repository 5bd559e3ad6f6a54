package lockstep.view;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lockstep.bytecode.Width;
import lockstep.ieee754.Precision;
import lockstep.ieee754.Shortest;
import lockstep.link.Program;
import lockstep.prompt.CommandWords;
import lockstep.request.Refusal;
import lockstep.text.PlainText;

/**
 * What follows the slash in {@code :x/4xw} and {@code :p/x}, as in gdb.
 *
 * @param letter how to write a number, or {@link #UNSAID}
 * @param size of one unit in bytes, or 0 if that is not said
 * @param count how many units, or 0 if that is not said
 * @param rest the command's argument after the format
 */
public record Format(char letter, int size, int count, String rest) {
    public static final char UNSAID = ' ';

    private static final Pattern SLASHED = Pattern.compile("/(\\d*)([a-zA-Z]*)\\s*(.*)", Pattern.DOTALL);
    private static final String LETTERS = "xdutcoazfsi";
    private static final String SIZES = "bhwg";
    private static final int MOST_UNITS = 4096;

    /** Reads a command's argument, which need not start with a format. */
    public static Format of(String argument) {
        Matcher parts = SLASHED.matcher(argument);
        if (!parts.matches()) {
            return new Format(UNSAID, 0, 0, argument);
        }
        char letter = UNSAID;
        int size = 0;
        for (char each : parts.group(2).toCharArray()) {
            if (SIZES.indexOf(each) >= 0) {
                size = 1 << SIZES.indexOf(each);
            } else if (LETTERS.indexOf(each) >= 0) {
                letter = each;
            } else {
                throw new Refusal("there is no format '" + each
                        + "'; the formats are x, d, u, t, c, o, a, z, f, s and i," + " and the sizes b, h, w and g");
            }
        }
        int count = parts.group(1).isEmpty() ? 0 : (int) CommandWords.number(parts.group(1), 1, MOST_UNITS);
        return new Format(letter, size, count, parts.group(3));
    }

    /** Whether it makes sense only for memory. */
    public boolean needsAddress() {
        return letter == 'i' || letter == 's' || size > 0 || count > 1;
    }

    /** A number of so many bytes. */
    public static String number(char letter, long bits, int size, Program program) {
        Width width = Width.unsigned(size * Byte.SIZE);
        long unsigned = width.zeroExtend(bits);
        return switch (letter) {
            case 'x' -> "0x" + Long.toHexString(unsigned);
            case 'z' -> "0x" + padded(Long.toHexString(unsigned), 2 * size);
            case 'u' -> Long.toUnsignedString(unsigned);
            case 't' -> Long.toBinaryString(unsigned);
            case 'o' -> unsigned == 0 ? "0" : "0" + Long.toOctalString(unsigned);
            case 'c' -> (byte) bits + " '" + escaped((byte) bits, '\'') + "'";
            case 'f' ->
                size < Float.BYTES
                        ? Long.toString(width.signExtend(bits))
                        : Shortest.text(Precision.ofBytes(size), bits);
            case 'a' -> address(unsigned, program);
            default -> Long.toString(width.signExtend(bits));
        };
    }

    /** As in {@code 0x401008 <slots+8>}. */
    public static String address(long address, Program program) {
        boolean isNamed = address < program.layout().dataEnd()
                && program.symbols().containing(address).isPresent();
        return "0x" + Long.toHexString(address)
                + (isNamed ? " <" + PlainText.visible(nameOf(address, program)) + ">" : "");
    }

    private static String nameOf(long address, Program program) {
        return program.names()
                .globalAt(address)
                .map(variable -> variable.nameOfTarget(address))
                .orElseGet(() -> program.symbols().describe(address));
    }

    /** A byte as C writes it between quotes. */
    static String escaped(byte value, char quote) {
        int letter = "\u0007\b\t\n\u000b\f\r".indexOf(value);
        if (letter >= 0) {
            return "\\" + "abtnvfr".charAt(letter);
        }
        if (value < ' ' || value > '~') {
            return "\\" + padded(Integer.toOctalString(Byte.toUnsignedInt(value)), 3);
        }
        return (value == quote || value == '\\' ? "\\" : "") + (char) value;
    }

    static String padded(String digits, int length) {
        return "0".repeat(length - digits.length()) + digits;
    }
}
