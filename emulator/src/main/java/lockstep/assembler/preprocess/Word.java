package lockstep.assembler.preprocess;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import lockstep.syntax.Notation;
import org.jspecify.annotations.Nullable;

/**
 * A token of a preprocessor: a name, a number, a string, a comment, a run of spaces, or a sign.
 *
 * @param start where it is in the line that was written, or -1 if a macro made it
 * @param hidden the macros that it has come from, which it does not stand for again
 */
record Word(String text, int start, @Nullable Hidden hidden) {
    /** Some macros, the innermost first. */
    record Hidden(String name, int depth, @Nullable Hidden outer) {}

    static Word made(String text) {
        return new Word(text, -1, null);
    }

    /** Cuts a line into words. In the body of one of C's macros, {@code #} starts no comment. */
    static List<Word> in(String text, Notation notation, boolean hasHashComments) {
        List<Word> words = new ArrayList<>();
        for (int start = 0, end; start < text.length(); start = end) {
            end = notation == Notation.NASM ? nasmEnd(text, start) : cEnd(text, start, hasHashComments);
            words.add(new Word(text.substring(start, end), start, null));
        }
        return words;
    }

    static String textOf(List<Word> words) {
        return words.stream().map(Word::text).collect(Collectors.joining());
    }

    /** Without spaces or comments at either end. */
    static List<Word> stripped(List<Word> words, Notation notation) {
        int from = 0;
        int to = words.size();
        while (from < to && words.get(from).isBlank(notation)) {
            from++;
        }
        while (to > from && words.get(to - 1).isBlank(notation)) {
            to--;
        }
        return words.subList(from, to);
    }

    boolean is(String other) {
        return text.equals(other);
    }

    boolean isBlank(Notation notation) {
        return isSpace(text.charAt(0))
                || (notation == Notation.NASM ? text.startsWith(";") : text.startsWith("//") || text.startsWith("/*"));
    }

    boolean hides(String name) {
        for (Hidden each = hidden; each != null; each = each.outer) {
            if (each.name.equals(name)) {
                return true;
            }
        }
        return false;
    }

    static boolean isInName(int character) {
        return Character.isLetterOrDigit(character) || character == '_';
    }

    private static int cEnd(String text, int start, boolean hasHashComments) {
        char first = text.charAt(start);
        if (text.startsWith("//", start) || (first == '#' && hasHashComments)) {
            return text.length();
        }
        if (text.startsWith("/*", start)) {
            int close = text.indexOf("*/", start + 2);
            return close < 0 ? text.length() : close + 2;
        }
        if (first == '\'') {
            // The assembler needs no closing quote.
            int end = start + (text.startsWith("\\", start + 1) ? 3 : 2);
            return Math.min(text.length(), text.startsWith("'", end) ? end + 1 : end);
        }
        if (first == '"') {
            return quotedEnd(text, start, true);
        }
        return text.startsWith("##", start) ? start + 2 : plainEnd(text, start, Word::isInName);
    }

    private static int nasmEnd(String text, int start) {
        return switch (text.charAt(start)) {
            case ';' -> text.length();
            case '"', '\'' -> quotedEnd(text, start, false);
            case '`' -> quotedEnd(text, start, true);
            case '%' -> text.startsWith("%+ ", start) ? start + 2 : start + 1;
            default -> plainEnd(text, start, next -> isInName(next) || "$#@~.?".indexOf(next) >= 0);
        };
    }

    private static int plainEnd(String text, int start, IntPredicate isInName) {
        IntPredicate kind = isSpace(text.charAt(start)) ? Word::isSpace : isInName;
        int end = start + 1;
        while (text.charAt(start) != '~'
                && kind.test(text.charAt(start))
                && end < text.length()
                && kind.test(text.charAt(end))) {
            end++;
        }
        return end;
    }

    private static int quotedEnd(String text, int start, boolean hasEscapes) {
        int end = start + 1;
        while (end < text.length() && text.charAt(end) != text.charAt(start)) {
            end += hasEscapes && text.charAt(end) == '\\' ? 2 : 1;
        }
        return Math.min(text.length(), end + 1);
    }

    /** With the spaces and invisible marks that slides and web pages have. */
    private static boolean isSpace(int character) {
        return Character.isWhitespace(character)
                || Character.isSpaceChar(character)
                || Character.getType(character) == Character.FORMAT;
    }
}
