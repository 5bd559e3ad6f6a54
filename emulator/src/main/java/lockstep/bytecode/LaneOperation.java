package lockstep.bytecode;

/**
 * Operations on one 64-bit half of a vector register. The width is that of a lane, and says whether lanes are signed.
 */
public enum LaneOperation implements Operation {
    ADD_LANES,
    SUBTRACT_LANES,
    ADD_SATURATING,
    SUBTRACT_SATURATING,
    MULTIPLY_LOW,
    MULTIPLY_HIGH,
    /** Multiplies the two signed halves of each lane, and adds the products. */
    MULTIPLY_AND_ADD,
    AVERAGE,
    MINIMUM,
    MAXIMUM,
    EQUAL,
    GREATER,
    /** The shifts take their count from all of {@code b}. */
    SHIFT_LANES_LEFT,
    SHIFT_LANES_RIGHT,

    /** Narrows signed lanes of twice the width, from {@code a} and then {@code b}, with saturation. */
    PACK,
    /** Each byte of {@code c} names a byte of {@code b:a}, or is negative for a zero. */
    PICK_BYTES,
    /** The sign bits of the lanes of {@code b:a}. */
    SIGNS,
    SUM_OF_DIFFERENCES;

    @Override
    public long value(long a, long b, long c, int flags, Width width) {
        int bits = width.bits();
        int lanes = Long.SIZE / bits;
        long result = 0;
        for (int lane = 0; lane < lanes; lane++) {
            int at = lane * bits;
            long x = width.fit(a >>> at);
            long y = width.fit(b >>> at);
            result += switch (this) {
                case SIGNS -> width.sign(x) << lane | width.sign(y) << (lanes + lane);
                case SUM_OF_DIFFERENCES -> Math.abs(x - y);
                case PACK -> width.zeroExtend(narrow(lane < lanes / 2 ? a : b, lane % (lanes / 2), width)) << at;
                case PICK_BYTES -> pick(a, b, (byte) (c >>> at)) << at;
                case SHIFT_LANES_LEFT, SHIFT_LANES_RIGHT -> width.zeroExtend(shift(x, b, width)) << at;
                default -> width.zeroExtend(combine(x, y, width)) << at;
            };
        }
        return result;
    }

    private long combine(long x, long y, Width width) {
        return switch (this) {
            case ADD_LANES -> x + y;
            case SUBTRACT_LANES -> x - y;
            case ADD_SATURATING -> saturate(x + y, width);
            case SUBTRACT_SATURATING -> saturate(x - y, width);
            case MULTIPLY_LOW -> x * y;
            case MULTIPLY_HIGH -> (x * y) >> width.bits();
            case MULTIPLY_AND_ADD -> (long) (short) x * (short) y + (x >> Short.SIZE) * (y >> Short.SIZE);
            case AVERAGE -> (x + y + 1) >> 1;
            case MINIMUM -> Math.min(x, y);
            case MAXIMUM -> Math.max(x, y);
            case EQUAL -> x == y ? -1 : 0;
            case GREATER -> x > y ? -1 : 0;

            default -> throw new IllegalStateException(this + " does not work lane by lane");
        };
    }

    private long shift(long lane, long count, Width width) {
        boolean arithmetic = this == SHIFT_LANES_RIGHT && lane < 0 && width != Width.W64;
        if (Long.compareUnsigned(count, width.bits()) >= 0) {
            return arithmetic ? -1 : 0;
        }
        return this == SHIFT_LANES_LEFT ? lane << count : arithmetic ? lane >> count : lane >>> count;
    }

    private static long narrow(long lanes, int index, Width width) {
        Width wide = Width.signed(2 * width.bits());
        return saturate(wide.fit(lanes >>> (index * wide.bits())), width);
    }

    private static long saturate(long value, Width width) {
        boolean signed = width.fit(-1) < 0;
        long largest = width.zeroExtend(-1) >>> (signed ? 1 : 0);
        return Math.max(signed ? ~largest : 0, Math.min(largest, value));
    }

    private static long pick(long low, long high, int index) {
        return index < 0 ? 0 : ((index < Long.BYTES ? low : high) >>> (index % Long.BYTES * Byte.SIZE)) & 0xff;
    }
}
