package lockstep.object;

import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** What an expression comes to: {@code number + plus - minus}, where the last two are addresses, if present. */
public record Value(
        long number, @Nullable Anchor plus, @Nullable Anchor minus) {
    public static final Value ZERO = of(0);

    public static Value of(long number) {
        return new Value(number, null, null);
    }

    public static Value at(Anchor anchor) {
        return new Value(0, anchor, null);
    }

    /** Whether it is known before linking. */
    public boolean isNumber() {
        return plus == null && minus == null;
    }

    public Value add(long amount) {
        return new Value(number + amount, plus, minus);
    }

    /** The number that it is, once anchors have addresses. */
    public long resolve(ToLongFunction<Anchor> addresses) {
        return number
                + (plus == null ? 0 : addresses.applyAsLong(plus))
                - (minus == null ? 0 : addresses.applyAsLong(minus));
    }
}
