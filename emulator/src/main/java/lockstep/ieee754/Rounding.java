package lockstep.ieee754;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;

/** The rounding modes, in the order of RISC-V's numbers. */
public enum Rounding {
    NEAREST_EVEN(RoundingMode.HALF_EVEN),
    TOWARD_ZERO(RoundingMode.DOWN),
    DOWN(RoundingMode.FLOOR),
    UP(RoundingMode.CEILING),
    NEAREST_AWAY(RoundingMode.HALF_UP);

    private static final List<Rounding> BY_NUMBER = List.of(values());

    private final RoundingMode decimal;

    Rounding(RoundingMode decimal) {
        this.decimal = decimal;
    }

    /** A number that stands for none gives the usual mode. */
    public static Rounding numbered(long number) {
        return number < BY_NUMBER.size() ? BY_NUMBER.get((int) number) : NEAREST_EVEN;
    }

    public int number() {
        return BY_NUMBER.indexOf(this);
    }

    /** The same rule, for decimal digits. */
    public RoundingMode decimal() {
        return decimal;
    }

    /** Drops so many bits from the magnitude of a number. A negative count appends zeros. */
    public BigInteger shiftRight(BigInteger magnitude, int count, boolean negative) {
        BigInteger kept = magnitude.shiftRight(count);
        if (!losesBits(magnitude, count)) {
            return kept;
        }
        boolean isHalfOrMore = magnitude.testBit(count - 1);
        boolean growsInMagnitude = switch (this) {
            case NEAREST_EVEN -> isHalfOrMore && (kept.testBit(0) || losesBits(magnitude, count - 1));
            case NEAREST_AWAY -> isHalfOrMore;
            case TOWARD_ZERO, DOWN, UP -> !shrinks(negative);
        };
        return growsInMagnitude ? kept.add(BigInteger.ONE) : kept;
    }

    /** Whether it takes every number of a sign toward zero. */
    boolean shrinks(boolean negative) {
        return this == TOWARD_ZERO || this == (negative ? UP : DOWN);
    }

    static boolean losesBits(BigInteger magnitude, int count) {
        return magnitude.signum() != 0 && magnitude.getLowestSetBit() < count;
    }
}
