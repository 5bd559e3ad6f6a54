package lockstep.bytecode;

/** How many bits an operation works on, and how its result fills the rest of a 64-bit register. */
public enum Width {
    U8(8, false),
    U16(16, false),
    U32(32, false),
    S8(8, true),
    S16(16, true),
    S32(32, true),
    W64(64, true);

    private final int bytes;
    private final int spare;
    private final long keep;

    Width(int bits, boolean signed) {
        this.bytes = bits / Byte.SIZE;
        this.spare = Long.SIZE - bits;
        this.keep = signed ? -1L : -1L >>> spare;
    }

    /** The width of 8, 16, 32 or 64 bits that fills with zeros. */
    public static Width unsigned(int bits) {
        return switch (bits) {
            case 8 -> U8;
            case 16 -> U16;
            case 32 -> U32;
            case 64 -> W64;
            default -> throw new IllegalArgumentException("no width of " + bits + " bits");
        };
    }

    /** The width of 8, 16, 32 or 64 bits that fills with the sign. */
    public static Width signed(int bits) {
        return switch (unsigned(bits)) {
            case U8 -> S8;
            case U16 -> S16;
            case U32 -> S32;
            default -> W64;
        };
    }

    /** The signed number that the low bytes of a value hold. */
    public static long signExtend(long value, int bytes) {
        return signed(bytes * Byte.SIZE).fit(value);
    }

    public int bits() {
        return Long.SIZE - spare;
    }

    public int bytes() {
        return bytes;
    }

    /** How many bits of a register lie above this width. */
    public int spare() {
        return spare;
    }

    /** Whether it has bits above it, and fills them with the sign. */
    public boolean fillsWithSign() {
        return spare != 0 && keep == -1;
    }

    /** Whether a number fits, taken as signed or as unsigned. */
    public boolean holds(long number) {
        return number == signExtend(number) || number == zeroExtend(number);
    }

    /** Cuts a value to this width, and extends it in this width's way. */
    public long fit(long value) {
        return signExtend(value) & keep;
    }

    public long signExtend(long value) {
        return value << spare >> spare;
    }

    public long zeroExtend(long value) {
        return value << spare >>> spare;
    }

    /** The top bit of a value of this width, as 0 or 1. */
    public long sign(long value) {
        return value << spare >>> (Long.SIZE - 1);
    }

    /** The part of a shift count that processors use: six bits at width 64, else five. */
    public int shiftCount(long count) {
        return (int) count & (spare == 0 ? 63 : 31);
    }
}
