package lockstep.syntax;

import java.util.Locale;
import lockstep.source.Span;

/** One statement. A label is a statement of its own, even if an instruction follows it on the line. */
public sealed interface Statement {
    /** Where it stands. */
    Span span();

    /** {@code name:}, or a numeric local label such as {@code 1:}. */
    record Label(Span span, String name) implements Statement {
        public boolean isNumeric() {
            return Character.isDigit(name.charAt(0));
        }
    }

    /** {@code name = value}. */
    record Assignment(Span span, Span name, Tail value) implements Statement {}

    /** An instruction, a directive or the use of a macro: a word, and the rest still unparsed. */
    record Command(Span span, Span word, Tail tail) implements Statement {
        /** The same, with a comma wherever only a space parts two arguments. */
        public Command withImpliedCommas() {
            return new Command(span, word, tail.withImpliedCommas(before -> true));
        }

        /** The word in lower case. */
        public String keyword() {
            return word.text().toLowerCase(Locale.ROOT);
        }
    }

    /** Text that is no statement. It may become one inside a macro, once the arguments are put in. */
    record Malformed(Span span, Span culprit, String reason) implements Statement {}
}
