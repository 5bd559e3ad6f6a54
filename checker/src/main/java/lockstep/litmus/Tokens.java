package lockstep.litmus;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import lockstep.source.SourceException;
import lockstep.source.SourceLine;
import lockstep.source.Span;

/** The words of a part of a test, each with its place. */
final class Tokens {
    static final String LOCATION = "(?:P?\\d{1,2}:%?)?[A-Za-z_]\\w*|\\[\\w+\\]";

    private static final Pattern WORD = Pattern.compile(LOCATION + "|-?\\d\\w*|/\\\\|\\\\/|=>|\\S");

    private final Deque<Span> words = new ArrayDeque<>();
    private final Span end;

    /** Takes lines, of which there is at least one. */
    Tokens(List<SourceLine> lines) {
        for (SourceLine line : lines) {
            WORD.matcher(line.text()).results().forEach(word -> words.add(new Span(line, word.start(), word.end())));
        }
        Span last = words.isEmpty() ? new Span(lines.get(0), 0, 0) : words.getLast();
        this.end = new Span(last.line(), last.end(), last.end());
    }

    Span peek() {
        return words.isEmpty() ? end : words.getFirst();
    }

    boolean accept(String word) {
        boolean found = peek().text().equals(word);
        if (found) {
            words.poll();
        }
        return found;
    }

    /** Takes a word that must match a regular expression. */
    Span expect(String pattern, String what) {
        Span word = peek();
        if (!word.text().matches(pattern)) {
            throw new SourceException(
                    word,
                    "expected " + what
                            + (words.isEmpty() ? ", but the file ends" : ", but found '" + word.text() + "'"));
        }
        words.poll();
        return word;
    }

    /** A number in decimal, or the name of a variable, which stands for its address. */
    String value() {
        accept("&");
        Span word = expect("-?\\w+", "a number or a variable");
        try {
            return word.text().matches("-?\\d.*")
                    ? Long.toString(
                            word.text().startsWith("0x")
                                    ? Long.parseUnsignedLong(word.text().substring(2), 16)
                                    : new BigInteger(word.text()).longValue())
                    : word.text();
        } catch (NumberFormatException e) {
            throw new SourceException(word, "'" + word.text() + "' is not a number");
        }
    }
}
