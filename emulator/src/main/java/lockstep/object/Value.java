package lockstep.object;

import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What an expression comes to: a part of {@code number + plus - minus}, where the last two are addresses, if present.
 */
public record Value(
        long number, @Nullable Anchor plus, @Nullable Anchor minus, Part part) {
    public static final Value ZERO = of(0);

    /** RISC-V builds an address from two parts, of which the low one is signed. */
    public enum Part {
        WHOLE,
        HIGH,
        LOW;

        private static final int SPARE = Long.SIZE - 12;

        long of(long whole) {
            long low = whole << SPARE >> SPARE;
            return this == WHOLE ? whole : this == LOW ? low : whole - low;
        }
    }

    public Value(long number, @Nullable Anchor plus, @Nullable Anchor minus) {
        this(number, plus, minus, Part.WHOLE);
    }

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
        return new Value(number + amount, plus, minus, part);
    }

    public Value part(Part chosen) {
        return isNumber() ? of(chosen.of(number)) : new Value(number, plus, minus, chosen);
    }

    /** The number that it is, once anchors have addresses. */
    public long resolve(ToLongFunction<Anchor> addresses) {
        long added = plus == null ? 0 : addresses.applyAsLong(plus);
        return part.of(number + added - (minus == null ? 0 : addresses.applyAsLong(minus)));
    }
}
