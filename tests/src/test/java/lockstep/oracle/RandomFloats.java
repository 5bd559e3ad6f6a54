package lockstep.oracle;

import java.util.List;
import java.util.Random;
import lockstep.ieee754.Precision;

/** Random floating-point numbers that favour the edges, where rounding and exceptions are decided. */
final class RandomFloats {
    private RandomFloats() {}

    static long next(Random random, Precision precision) {
        int fractionBits = precision.fractionBits();
        int bias = 1 - precision.leastExponent();
        int exponent = switch (random.nextInt(9)) {
            case 0 -> 0;
            case 1 -> 2 * bias + 1;
            case 2 -> RandomValues.pick(random, List.of(1, 2, 2 * bias - 1, 2 * bias));
            case 3 -> bias + RandomValues.pick(random, List.of(23, 30, 31, 32, 52, 62, 63, 64, -23, -24, -52, -53));
            // Products of these, and the floats nearest to such doubles, are at the ends of the range.
            case 4 -> bias + RandomValues.pick(random, List.of(bias / 2, -bias / 2, 126, -125)) + random.nextInt(5) - 2;
            case 5 -> random.nextInt(2 * bias);
            default -> bias + random.nextInt(6) - 2;
        };
        long fraction = switch (random.nextInt(6)) {
            case 0, 1 -> 0;
            case 2 -> random.nextInt(5) - 2;
            case 3 -> random.nextLong() << random.nextInt(fractionBits);
            case 4 -> -1L << random.nextInt(fractionBits);
            default -> random.nextLong();
        };
        return precision.zero(random.nextBoolean()) | (long) exponent << fractionBits | precision.fraction(fraction);
    }

    /** A double, or two floats. */
    static long word(Random random, Precision precision) {
        return precision == Precision.DOUBLE
                ? next(random, precision)
                : next(random, precision) << Integer.SIZE | next(random, precision);
    }
}
