package lockstep.litmus;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import lockstep.source.SourceException;
import lockstep.source.SourceLine;
import lockstep.source.Span;

/** The words of a part of a test, each with its place. */
final class Tokens {
    static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");

    /** A register or a label, after the number of its thread. */
    static final Pattern OF_THREAD = Pattern.compile("P?(\\d{1,2})\\s*:\\s*%?(" + NAME + ")");

    static final Pattern NUMBER = Pattern.compile("-?\\d\\w*");

    private static final Pattern WORD =
            Pattern.compile(OF_THREAD + "|" + NAME + "|" + NUMBER + "|/\\\\|\\\\/|=>|[=!]=|<[<>]|\\S");
    private static final int LONGEST_NUMBER = 100;

    private final Deque<Span> words = new ArrayDeque<>();
    private final Span end;
    private final String whole;

    /**
     * Takes lines, of which there is at least one.
     *
     * @param whole what to call them, if they end too soon
     */
    Tokens(List<SourceLine> lines, String whole) {
        for (SourceLine line : lines) {
            WORD.matcher(line.text()).results().forEach(word -> words.add(new Span(line, word.start(), word.end())));
        }
        Span last = words.isEmpty() ? new Span(lines.get(0), 0, 0) : words.getLast();
        this.end = new Span(last.line(), last.end(), last.end());
        this.whole = whole;
    }

    Span peek() {
        return words.isEmpty() ? end : words.getFirst();
    }

    boolean isAt(Pattern pattern) {
        return pattern.matcher(peek().text()).matches();
    }

    boolean accept(String word) {
        boolean found = peek().text().equals(word);
        if (found) {
            words.poll();
        }
        return found;
    }

    /** Takes a certain word. The end is the empty word. */
    void expect(String word, String what) {
        if (!accept(word)) {
            throw unexpected(what);
        }
    }

    Span expect(Pattern pattern, String what) {
        if (!isAt(pattern)) {
            throw unexpected(what);
        }
        return words.remove();
    }

    SourceException unexpected(String what) {
        String found = words.isEmpty() ? whole + " ends" : "found '" + peek().text() + "'";
        return new SourceException(peek(), "expected " + what + ", but " + found);
    }

    /** Takes a number of 64 bits, signed or not, in decimal or hexadecimal. */
    long number() {
        Span word = expect(NUMBER, "a number");
        String text = word.text().toLowerCase(Locale.ROOT);
        if (!text.matches("-?(\\d+|0x\\p{XDigit}+)") || text.length() > LONGEST_NUMBER) {
            throw new SourceException(word, "'" + word.text() + "' is not a number");
        }
        BigInteger number = new BigInteger(text.replace("0x", ""), text.contains("x") ? 16 : 10);
        if (number.bitLength() > Long.SIZE) {
            throw new SourceException(word, "'" + word.text() + "' does not fit in 64 bits");
        }
        return number.longValue();
    }

    /** Takes a number within bounds. */
    int number(int least, int most, String what) {
        Span word = peek();
        long number = number();
        if (number < least || number > most) {
            throw new SourceException(word, what + " must be from " + least + " to " + most);
        }
        return (int) number;
    }
}
