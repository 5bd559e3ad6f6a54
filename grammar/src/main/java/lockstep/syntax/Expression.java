package lockstep.syntax;

import lockstep.source.Span;

/** An expression, as written. */
public sealed interface Expression {
    /** These three operators are for languages that have more than GNU as has. */
    String UNSIGNED_QUOTIENT = "u/";

    String UNSIGNED_REMAINDER = "u%";
    String SIGNED_SHIFT = "s>>";

    /** The name for the start of the current section. */
    String SECTION_START = "$$";

    /** Where it stands. */
    Span span();

    /** A number or a character constant. */
    record Literal(Span span, long value) implements Expression {}

    /** A symbol, or {@code .} for the current place. The modifier is what follows {@code @}, or empty. */
    record Name(Span span, String name, String modifier) implements Expression {}

    /** {@code 1f} or {@code 1b}: the next or the last label with that number. */
    record LocalLabel(Span span, String number, boolean forward) implements Expression {}

    /** An operator before its operand. */
    record Unary(Span span, String operator, Expression operand) implements Expression {}

    /** An operator between its operands. */
    record Binary(Span span, String operator, Expression left, Expression right) implements Expression {}
}
