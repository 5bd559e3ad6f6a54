package lockstep.syntax;

import java.util.Locale;
import lockstep.source.ByteStrings;
import lockstep.source.SourceException;
import lockstep.source.Span;

/** How a language writes constants, and what its operators mean. */
public enum Notation {
    GNU("||", "&&", "== != <> < <= > >=", "+ -", "& | ^", "* / % << >>"),
    NASM("||", "^^", "&&", "= == != <> < <= > >=", "|", "^", "&", "<< >> <<< >>>", "+ -", "* / // % %%"),
    /** That of {@code #if}. */
    C("||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %");

    /** Parted by spaces, and by a line's end from those that bind more tightly. */
    private final String operators;

    Notation(String... loosestFirst) {
        this.operators = " " + String.join(" \n ", loosestFirst) + " ";
    }

    /** The larger, the more tightly an operator binds. */
    int rankOf(String operator, Span place) {
        int at = operators.indexOf(" " + operator + " ");
        if (at < 0) {
            throw new SourceException(place, "unexpected '" + operator + "'");
        }
        return operators.lastIndexOf('\n', at);
    }

    /** An operation, in the operators of {@link Expression.Binary}, which are GNU's. */
    Expression apply(Span span, String written, Expression left, Expression right) {
        if (this == GNU) {
            return new Expression.Binary(span, written, left, right);
        }
        if (written.equals("^^")) {
            return apply(span, "!=", new Expression.Unary(span, "!", left), new Expression.Unary(span, "!", right));
        }
        String operator = switch (written) {
            case "=" -> "==";
            case "/" -> this == NASM ? Expression.UNSIGNED_QUOTIENT : written;
            case "%" -> this == NASM ? Expression.UNSIGNED_REMAINDER : written;
            case "//", "%%", "<<<" -> written.substring(1);
            case ">>" -> this == NASM ? written : Expression.SIGNED_SHIFT;
            case ">>>" -> Expression.SIGNED_SHIFT;
            default -> written;
        };
        Expression result = new Expression.Binary(span, operator, left, right);
        // Only GNU takes -1 for true.
        return operator.matches("[<>]|[=!<>]=|<>") ? new Expression.Unary(span, "-", result) : result;
    }

    long number(Span span) {
        String text = span.text().toLowerCase(Locale.ROOT);
        if (this == C) {
            int digits = text.replaceFirst("[ul]{1,3}$", "").length();
            return Literals.number(new Span(span.line(), span.start(), span.start() + digits));
        }
        if (this == GNU) {
            return text.endsWith("h")
                    ? Literals.number(span, text.substring(0, text.length() - 1), 16)
                    : Literals.number(span);
        }
        return nasmNumber(span, text.replace("_", "").replace("$", "0x"));
    }

    /** A letter before or after the digits gives the radix. If there seem to be two, the larger counts. */
    private static long nasmNumber(Span span, String text) {
        if (text.contains(".")) {
            throw new SourceException(span, "a number with a fraction can only be data, after dd or dq");
        }
        int before = text.length() > 2 && text.charAt(0) == '0' ? radixOf(text.charAt(1)) : 0;
        int after = radixOf(text.charAt(text.length() - 1));
        if (before > after) {
            return Literals.number(span, text.substring(2), before);
        }
        return after == 0
                ? Literals.number(span, text, 10)
                : Literals.number(span, text.substring(0, text.length() - 1), after);
    }

    private static int radixOf(char letter) {
        return switch (letter) {
            case 'x', 'h' -> 16;
            case 'd', 't' -> 10;
            case 'o', 'q' -> 8;
            case 'b', 'y' -> 2;
            default -> 0;
        };
    }

    /** The bytes of a string, one in each character. */
    String string(Span span) {
        String text = span.text();
        return this != NASM || text.startsWith("`")
                ? Literals.string(span, this == NASM)
                : ByteStrings.encode(text.substring(1, text.length() - 1));
    }
}
