package lockstep.assembler.symbol;

import lockstep.object.Anchor;
import lockstep.object.Value;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.Expression;
import org.jspecify.annotations.Nullable;

/** The operators of expressions, as GNU as has them. Addresses can only be added and subtracted. */
public final class Operators {
    private Operators() {}

    public static Value apply(Expression.Unary unary, Value operand) {
        return switch (unary.operator()) {
            case "+" -> operand;
            case "-" -> negate(operand);
            case "~" -> Value.of(~number(operand, unary.span()));
            default -> Value.of(number(operand, unary.span()) == 0 ? 1 : 0);
        };
    }

    public static Value apply(Expression.Binary binary, Value left, Value right) {
        return switch (binary.operator()) {
            case "+" -> add(left, right, binary.span());
            case "-" -> add(left, negate(right), binary.span());
            default ->
                Value.of(calculate(
                        binary,
                        number(left, binary.left().span()),
                        number(right, binary.right().span())));
        };
    }

    static long number(Value value, Span span) {
        Anchor anchor = value.plus() != null ? value.plus() : value.minus();
        if (anchor == null) {
            return value.number();
        }
        String problem =
                anchor.isExternal() ? "'" + anchor.name() + "' is not defined in this file" : "this is an address";
        throw new SourceException(span, "expected a constant here, but " + problem);
    }

    private static long calculate(Expression.Binary binary, long a, long b) {
        String operator = binary.operator();
        if (b == 0 && (operator.endsWith("/") || operator.endsWith("%"))) {
            throw new SourceException(binary.right().span(), "division by zero");
        }
        boolean shiftsAllOut = Long.compareUnsigned(b, Long.SIZE) >= 0;
        return switch (operator) {
            case "*" -> a * b;
            case "/" -> a / b;
            case "%" -> a % b;
            case Expression.UNSIGNED_QUOTIENT -> Long.divideUnsigned(a, b);
            case Expression.UNSIGNED_REMAINDER -> Long.remainderUnsigned(a, b);
            case Expression.SIGNED_SHIFT -> a >> (shiftsAllOut ? Long.SIZE - 1 : b);
            case "<<" -> shiftsAllOut ? 0 : a << b;
            case ">>" -> shiftsAllOut ? 0 : a >>> b;
            case "&" -> a & b;
            case "|" -> a | b;
            case "^" -> a ^ b;
            case "!" -> a | ~b;
            case "&&" -> a != 0 && b != 0 ? 1 : 0;
            case "||" -> a != 0 || b != 0 ? 1 : 0;
            default -> compare(operator, a, b) ? -1 : 0;
        };
    }

    private static boolean compare(String operator, long a, long b) {
        return switch (operator) {
            case "==" -> a == b;
            case "<" -> a < b;
            case "<=" -> a <= b;
            case ">" -> a > b;
            case ">=" -> a >= b;
            default -> a != b;
        };
    }

    private static Value negate(Value value) {
        return new Value(-value.number(), /* plus= */ value.minus(), /* minus= */ value.plus());
    }

    private static Value add(Value a, Value b, Span span) {
        Value first = simplify(a.plus(), b.minus());
        Value second = simplify(b.plus(), a.minus());
        if ((first.plus() != null && second.plus() != null) || (first.minus() != null && second.minus() != null)) {
            throw new SourceException(span, "two addresses cannot be added; is one of these meant to be a constant?");
        }
        Value rest = simplify(
                first.plus() != null ? first.plus() : second.plus(),
                first.minus() != null ? first.minus() : second.minus());
        return rest.add(a.number() + b.number() + first.number() + second.number());
    }

    /** The distance between two places in one section is known without linking. */
    private static Value simplify(@Nullable Anchor plus, @Nullable Anchor minus) {
        if (plus != null && minus != null && !plus.isExternal() && plus.section() == minus.section()) {
            return Value.of(plus.offset() - minus.offset());
        }
        return new Value(0, plus, minus);
    }
}
