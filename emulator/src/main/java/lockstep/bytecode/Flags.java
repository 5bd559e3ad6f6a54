package lockstep.bytecode;

/**
 * The arithmetic flags, kept lazily in two registers.
 *
 * <p>{@link Registers#FLAG_RESULT} holds the last result, sign-extended, and gives zero, sign and parity.
 * {@link Registers#FLAG_CARRIES} holds the carries out of the result's top two bits and out of bit 3, and gives carry,
 * overflow and adjust. Two more of its bits invert sign and parity, for combinations that no single result has.
 *
 * <p>Widths are given as {@link Width#spare}, which compiled code can pass as a constant.
 */
public final class Flags {
    public static final int CARRY = 1;
    public static final int PARITY = 1 << 2;
    public static final int ADJUST = 1 << 4;
    public static final int ZERO = 1 << 6;
    public static final int SIGN = 1 << 7;
    public static final int OVERFLOW = 1 << 11;
    public static final int ALL = CARRY | PARITY | ADJUST | ZERO | SIGN | OVERFLOW;

    // The other bits of x86's flags register, the last two by their positions.
    public static final int ALWAYS_SET = 1 << 1;
    public static final int INTERRUPT_BIT = 9;
    public static final int DIRECTION_BIT = 10;

    /** Two bits that the flags leave alone both in {@link #read} and in their carries. Setting any flag clears them. */
    public static final int SPARE_BITS = 3 << 8;

    /** How many values {@link #summary} has. */
    public static final int SUMMARIES = 32;

    private static final int TOP_BIT = 63;
    private static final int SECOND_BIT = 62;
    private static final long TOP_TWO = 3L << SECOND_BIT;
    private static final long HALF_CARRY = 1 << 3;
    private static final long INVERT_SIGN = 1;
    private static final long INVERT_PARITY = 2;

    private Flags() {}

    /** The carries of {@code sum = a + b}, with or without a carry in. */
    public static long ofSum(long a, long b, long sum, int spare) {
        return condense((a & b) | ((a | b) & ~sum), spare);
    }

    /** The borrows of {@code difference = a - b}, with or without a borrow in. */
    public static long ofDifference(long a, long b, long difference, int spare) {
        return condense((~a & b) | ((~a | b) & difference), spare);
    }

    /** The carries of a signed product: carry and overflow both say that it did not fit. */
    public static long ofProduct(long a, long b, int spare) {
        long product = (a << spare >> spare) * (b << spare >> spare);
        boolean fits =
                spare == 0 ? Math.multiplyHigh(a, b) == product >> TOP_BIT : product == (product << spare >> spare);
        return fits ? 0 : carries(1, 1);
    }

    /** The carries of a shift by a count above 0. */
    public static long ofShiftLeft(long a, int count, int spare) {
        return (a << spare << (count - 1)) & TOP_TWO;
    }

    public static long ofShiftRight(long a, int count, int spare) {
        return carries(((a << spare >>> spare) >>> (count - 1)) & 1, a << spare >>> TOP_BIT);
    }

    public static long ofShiftRightSigned(long a, int count, int spare) {
        return carries(((a << spare >> spare) >> (count - 1)) & 1, 0);
    }

    /** New carries, but with the carry flag of the old ones. */
    public static long keepingCarry(long carries, long old) {
        long change = (carries ^ old) >> TOP_BIT;
        return carries ^ (change & TOP_TWO);
    }

    /** The flags in a register file, as the bits of x86's flags register. */
    public static int read(long[] registers) {
        return pack(registers[Registers.FLAG_RESULT], registers[Registers.FLAG_CARRIES]);
    }

    /** The reverse of {@link #read}. Equal flags give equal registers. */
    public static void write(long[] registers, int flags) {
        registers[Registers.FLAG_RESULT] = resultFor(flags);
        registers[Registers.FLAG_CARRIES] = carriesFor(flags);
    }

    /** 0, or else 1, which is positive and has odd parity. */
    public static long resultFor(int flags) {
        return (flags & ZERO) != 0 ? 0 : 1;
    }

    public static long carriesFor(int flags) {
        return carries(flags & CARRY, (flags & OVERFLOW) == 0 ? 0 : 1)
                | ((flags & ADJUST) == 0 ? 0 : HALF_CARRY)
                | ((flags & SIGN) == 0 ? 0 : INVERT_SIGN)
                | (((flags & PARITY) != 0) == ((flags & ZERO) != 0) ? 0 : INVERT_PARITY);
    }

    /** The flags that two registers stand for. */
    public static int pack(long result, long carries) {
        return expand(summary(result, carries)) | ((carries & HALF_CARRY) == 0 ? 0 : ADJUST);
    }

    /** The five flags that conditions test, as an index into a truth table. It takes no branch to find. */
    public static int summary(long result, long carries) {
        long nonZero = (result | -result) >>> TOP_BIT;
        long sign = ((result >>> TOP_BIT) ^ carries) & 1;
        long odd = (Long.bitCount(result & 0xff) ^ (carries >>> 1)) & 1;
        return (int) ((carries >>> SECOND_BIT) | nonZero << 2 | sign << 3 | odd << 4);
    }

    /** The flags that a summary stands for. */
    public static int expand(int summary) {
        int carry = (summary >> 1) & 1;
        return carry * CARRY
                | ((summary & 1) ^ carry) * OVERFLOW
                | (~summary >> 2 & 1) * ZERO
                | (summary >> 3 & 1) * SIGN
                | (~summary >> 4 & 1) * PARITY;
    }

    /** Carries that stand for a carry flag and an overflow flag, each 0 or 1. */
    static long carries(long carry, long overflow) {
        return carry << TOP_BIT | (carry ^ overflow) << SECOND_BIT;
    }

    private static long condense(long carryOutOfEachBit, int spare) {
        return ((carryOutOfEachBit << spare) & TOP_TWO) | (carryOutOfEachBit & HALF_CARRY);
    }
}
