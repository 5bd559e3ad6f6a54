package lockstep.bytecode;

import java.util.List;
import lockstep.ieee754.Precision;
import lockstep.ieee754.Result;
import lockstep.ieee754.Rounding;

/**
 * The operations around floating-point arithmetic: on modes, on flags, and on RISC-V's boxes.
 *
 * <p>The two spellings share one environment. {@link Registers#FLOAT_MODE} is RISC-V's {@code frm} and
 * {@link Registers#FLOAT_FLAGS} its {@code fflags}, each with the bits that only x86 has above those.
 */
public enum FloatControl implements Operation {
    /** The float in a RISC-V register; or NaN, if the bits above it are not all ones. */
    UNBOX,
    /** The mode for a RISC-V instruction that rounds as {@code a} says. Faults if that is no rounding mode. */
    DYNAMIC_MODE,
    /** Puts the rounding of mode {@code a} in the flags, for an operation that has three operands besides. */
    MODE_TO_FLAGS,
    /** x86's {@code mxcsr}, from the mode {@code a} and the flags {@code b}. */
    TO_MXCSR,
    /** The mode in {@code mxcsr}. Faults if an exception is to trap. */
    MODE_OF_MXCSR,
    FLAGS_OF_MXCSR;

    /** What RISC-V keeps above a float. */
    public static final long BOX = -1L << Integer.SIZE;

    // The parts of a mode.
    public static final int ROUNDING = 7;
    static final int TOWARD_ZERO = 1;
    private static final int LAST_ROUNDING = 4;
    static final int SUBNORMALS_ARE_ZERO = 1 << 3;
    static final int FLUSH_TO_ZERO = 1 << 4;

    /** In the mode of an operation, and never in the register: NaNs and conversions follow RISC-V's rules. */
    public static final int RISC_V = 1 << 5;

    /** The standard's five exceptions. */
    public static final int EXCEPTIONS = 0x1f;

    /** x86's sixth. */
    static final int SUBNORMAL_OPERAND = 1 << 5;

    // The parts of mxcsr.
    private static final List<Integer> MXCSR_EXCEPTIONS = List.of(
            Result.INVALID,
            SUBNORMAL_OPERAND,
            Result.DIVISION_BY_ZERO,
            Result.OVERFLOW,
            Result.UNDERFLOW,
            Result.INEXACT);
    private static final List<Rounding> MXCSR_ROUNDINGS =
            List.of(Rounding.NEAREST_EVEN, Rounding.DOWN, Rounding.UP, Rounding.TOWARD_ZERO);
    private static final int MXCSR_SUBNORMALS_ARE_ZERO = 1 << 6;
    private static final int MXCSR_MASKS = 0x3f << 7;
    private static final int MXCSR_ROUNDING_SHIFT = 13;
    private static final int MXCSR_FLUSH_TO_ZERO = 1 << 15;

    @Override
    public long value(long a, long b, long c, int flags, Width width) {
        // These three are common, and in compiled code a comparison of constants folds away, as no switch does.
        if (this == UNBOX || this == DYNAMIC_MODE || this == MODE_TO_FLAGS) {
            return this == UNBOX ? unbox(a) : this == DYNAMIC_MODE ? dynamicMode(a & ROUNDING) : 0;
        }
        return switch (this) {
            case TO_MXCSR -> mxcsr(a, b);
            case MODE_OF_MXCSR -> modeOf(a);
            default -> flagsOf(a);
        };
    }

    /** The three bits of the rounding go to carry, zero and sign. */
    @Override
    public int flags(long a, long b, long c, int flags, Width width) {
        return (int) ((a & 1) * Flags.CARRY | (a >> 1 & 1) * Flags.ZERO | (a >> 2 & 1) * Flags.SIGN);
    }

    /** The mode that {@link #MODE_TO_FLAGS} was given. */
    static long modeIn(int flags) {
        return RISC_V | bit(flags, Flags.CARRY, 1) | bit(flags, Flags.ZERO, 2) | bit(flags, Flags.SIGN, 4);
    }

    @Override
    public boolean replacesFlags() {
        return this == MODE_TO_FLAGS;
    }

    @Override
    public boolean canFault() {
        return this == DYNAMIC_MODE || this == MODE_OF_MXCSR;
    }

    public static Rounding roundingOf(long mode) {
        return Rounding.numbered(mode & ROUNDING);
    }

    public static long unbox(long register) {
        return (register & BOX) == BOX ? register & ~BOX : Precision.SINGLE.nan();
    }

    /** RISC-V's fifth rounding mode shows as the usual one. */
    public static long mxcsr(long mode, long flags) {
        long mxcsr = MXCSR_MASKS
                | (long) Math.max(0, MXCSR_ROUNDINGS.indexOf(roundingOf(mode))) << MXCSR_ROUNDING_SHIFT
                | bit(mode, SUBNORMALS_ARE_ZERO, MXCSR_SUBNORMALS_ARE_ZERO)
                | bit(mode, FLUSH_TO_ZERO, MXCSR_FLUSH_TO_ZERO);
        for (int i = 0; i < MXCSR_EXCEPTIONS.size(); i++) {
            mxcsr |= bit(flags, MXCSR_EXCEPTIONS.get(i), 1 << i);
        }
        return mxcsr;
    }

    private static long dynamicMode(long rounding) {
        if (rounding > LAST_ROUNDING) {
            throw new Fault(
                    Fault.Kind.ILLEGAL_INSTRUCTION, "frm holds " + rounding + ", and the rounding modes are 0 to 4");
        }
        return RISC_V | rounding;
    }

    private static long modeOf(long mxcsr) {
        if (mxcsr >>> Short.SIZE != 0) {
            throw new Fault(Fault.Kind.MEMORY, "bits 16 to 31 of mxcsr are reserved, and must be 0");
        }
        if ((mxcsr & MXCSR_MASKS) != MXCSR_MASKS) {
            throw new Fault(
                    Fault.Kind.ILLEGAL_INSTRUCTION,
                    "Lockstep cannot trap on floating-point exceptions; keep bits 7 to 12 of mxcsr set");
        }
        return MXCSR_ROUNDINGS.get((int) (mxcsr >> MXCSR_ROUNDING_SHIFT & 3)).number()
                | bit(mxcsr, MXCSR_SUBNORMALS_ARE_ZERO, SUBNORMALS_ARE_ZERO)
                | bit(mxcsr, MXCSR_FLUSH_TO_ZERO, FLUSH_TO_ZERO);
    }

    private static long flagsOf(long mxcsr) {
        long flags = 0;
        for (int i = 0; i < MXCSR_EXCEPTIONS.size(); i++) {
            flags |= bit(mxcsr, 1 << i, MXCSR_EXCEPTIONS.get(i));
        }
        return flags;
    }

    /** Moves one bit of a word to another place. */
    private static long bit(long word, int from, int to) {
        return (word & from) == 0 ? 0 : to;
    }
}
