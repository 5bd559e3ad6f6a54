package lockstep.syntax;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lockstep.source.ByteStrings;
import lockstep.source.SourceException;
import lockstep.source.Span;

/** The values of numbers, character constants and strings. */
final class Literals {
    private static final String ESCAPE_LETTERS = "abefnrtv";
    private static final String ESCAPE_VALUES = "\007\b\033\f\n\r\t\013";
    private static final int MAX_OCTAL_DIGITS = 3;

    private Literals() {}

    static long number(Span span) {
        String text = span.text().toLowerCase(Locale.ROOT);
        int radix = text.startsWith("0x") ? 16 : text.startsWith("0b") ? 2 : text.startsWith("0") ? 8 : 10;
        return number(span, radix == 16 || radix == 2 ? text.substring(2) : text, radix);
    }

    static long number(Span span, String digits, int radix) {
        try {
            return Long.parseUnsignedLong(digits, radix);
        } catch (NumberFormatException e) {
            throw new SourceException(span, whyNoNumber(span.text(), digits, radix));
        }
    }

    private static String whyNoNumber(String text, String digits, int radix) {
        if (!digits.isEmpty() && digits.chars().allMatch(digit -> Character.digit(digit, radix) >= 0)) {
            return "this number does not fit in 64 bits";
        }
        if (text.matches("[0-9a-fA-F]+[hH]")) {
            return "'" + text + "' is not a number; write hexadecimal as 0x" + text.substring(0, text.length() - 1);
        }
        if (text.matches("0[0-9]+")) {
            return "'" + text + "' is not a number: a leading 0 means octal, which has no digit 8 or 9";
        }
        return "'" + text + "' is not a number";
    }

    static long character(Span span) {
        String body = span.text().substring(1);
        int shortest = body.startsWith("\\") ? 2 : 1;
        boolean closed = body.length() > shortest && body.endsWith("'");
        String bytes = unescape(closed ? body.substring(0, body.length() - 1) : body);
        if (bytes.length() != 1) {
            throw new SourceException(span, "a character constant must be one byte; use a string for this");
        }
        return bytes.charAt(0);
    }

    /** The bytes of a string, one in each character. GNU as has no escapes for Unicode, and RARS and NASM have. */
    static String string(Span span, boolean hasUnicodeEscapes) {
        String text = span.text().substring(1, span.text().length() - 1);
        return unescape(hasUnicodeEscapes ? withCharacters(text) : text);
    }

    private static String withCharacters(String text) {
        return Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|.)").matcher(text).replaceAll(escape -> {
            String digits = escape.group(1);
            String meaning = digits == null ? escape.group() : Character.toString(Integer.parseInt(digits, 16));
            return Matcher.quoteReplacement(meaning.equals("\\") ? "\\\\" : meaning);
        });
    }

    private static String unescape(String source) {
        String text = ByteStrings.encode(source);
        StringBuilder bytes = new StringBuilder();
        int at = 0;
        while (at < text.length()) {
            char next = text.charAt(at++);
            if (next == '\\') {
                at = appendEscape(text, at, bytes);
            } else {
                bytes.append(next);
            }
        }
        return bytes.toString();
    }

    /** Decodes the escape whose backslash is just before {@code start}, and returns where it ends. */
    private static int appendEscape(String text, int start, StringBuilder bytes) {
        char first = text.charAt(start);
        boolean hexadecimal = first == 'x' || first == 'X';
        if (!hexadecimal && Character.digit(first, 8) < 0) {
            int known = ESCAPE_LETTERS.indexOf(first);
            bytes.append(known < 0 ? first : ESCAPE_VALUES.charAt(known));
            return start + 1;
        }
        int radix = hexadecimal ? 16 : 8;
        int limit = hexadecimal ? text.length() : Math.min(text.length(), start + MAX_OCTAL_DIGITS);
        int at = hexadecimal ? start + 1 : start;
        int value = 0;
        while (at < limit && Character.digit(text.charAt(at), radix) >= 0) {
            value = value * radix + Character.digit(text.charAt(at++), radix);
        }
        bytes.append((char) (value & 0xFF));
        return at;
    }
}
