package lockstep.syntax;

import lockstep.source.ByteStrings;
import lockstep.source.Span;

/** An argument of a directive, as written. */
public sealed interface Argument {
    /** Where it stands. */
    Span span();

    /** An expression. */
    record Computed(Expression expression) implements Argument {
        @Override
        public Span span() {
            return expression.span();
        }
    }

    /** A string, or several side by side. Each character of {@code bytes} is one byte of its UTF-8 form. */
    record Quoted(Span span, String bytes) implements Argument {
        /** The string as text. */
        public String text() {
            return ByteStrings.decode(bytes);
        }
    }

    /** Nothing, between two commas. */
    record Omitted(Span span) implements Argument {}
}
