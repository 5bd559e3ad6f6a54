package lockstep.expression;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lockstep.ieee754.Precision;
import lockstep.request.Refusal;

/** C's literals and operators for floating-point numbers. */
final class Reals {
    /** What sets one apart from an integer is a point or an exponent. */
    static final String LITERAL = "(?:\\d+\\.\\d*|\\.\\d+|\\d+(?=[eE][-+]?\\d))(?:[eE][-+]?\\d+)?[fF]?(?![\\w.])";

    private Reals() {}

    static Expression literal(String text) {
        double value = Double.parseDouble(text);
        return new Expression.Real(frame -> value, text.matches(".*[fF]") ? Precision.SINGLE : Precision.DOUBLE);
    }

    /** An operator's result, if either side is such a number. */
    static Optional<Expression> arithmetic(Expression left, String operator, Expression right) {
        return Stream.of(left, right)
                .flatMap(side -> side.precision().stream())
                .max(Comparator.naturalOrder())
                .map(format -> combine(left, operator, right, format));
    }

    private static Expression combine(Expression a, String operator, Expression b, Precision format) {
        return switch (operator) {
            case "+" -> new Expression.Real(frame -> a.real(frame) + b.real(frame), format);
            case "-" -> new Expression.Real(frame -> a.real(frame) - b.real(frame), format);
            case "*" -> new Expression.Real(frame -> a.real(frame) * b.real(frame), format);
            case "/" -> new Expression.Real(frame -> a.real(frame) / b.real(frame), format);
            case "==" -> truth(frame -> a.real(frame) == b.real(frame));
            case "!=" -> truth(frame -> a.real(frame) != b.real(frame));
            case "<" -> truth(frame -> a.real(frame) < b.real(frame));
            case "<=" -> truth(frame -> a.real(frame) <= b.real(frame));
            case ">" -> truth(frame -> a.real(frame) > b.real(frame));
            case ">=" -> truth(frame -> a.real(frame) >= b.real(frame));
            case "&&" -> truth(frame -> a.holds(frame) && b.holds(frame));
            case "||" -> truth(frame -> a.holds(frame) || b.holds(frame));
            default -> throw new Refusal("'" + operator + "' is for integers; cast with (long)");
        };
    }

    private static Expression truth(Predicate<Frame> test) {
        return new Expression.Computed(frame -> test.test(frame) ? 1 : 0, Integer.BYTES);
    }
}
