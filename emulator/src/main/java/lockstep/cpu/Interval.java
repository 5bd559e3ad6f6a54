package lockstep.cpu;

import java.util.Optional;
import lockstep.bytecode.Condition;

/**
 * The values for which a comparison with a constant holds. Any such set is one stretch of the circle of 64-bit numbers,
 * so a value is in it if {@code value + offset <= limit}.
 */
record Interval(long offset, long limit) {
    /** Values and the constant are shifted to the top of 64 bits. There is no interval if no value would be in it. */
    static Optional<Interval> where(Condition condition, long constant) {
        long least = condition.isUnsigned() ? 0 : Long.MIN_VALUE;
        long most = least - 1;
        return switch (condition) {
            case EQUAL -> from(constant, constant);
            case NOT_EQUAL -> from(constant + 1, constant - 1);
            case LESS_OR_EQUAL, BELOW_OR_EQUAL -> from(least, constant);
            case GREATER_OR_EQUAL, ABOVE_OR_EQUAL -> from(constant, most);
            case LESS, BELOW -> constant == least ? Optional.empty() : from(least, constant - 1);
            case GREATER, ABOVE -> constant == most ? Optional.empty() : from(constant + 1, most);
            default -> Optional.empty();
        };
    }

    private static Optional<Interval> from(long first, long last) {
        return Optional.of(new Interval(Long.MIN_VALUE - first, Long.MIN_VALUE + (last - first)));
    }
}
