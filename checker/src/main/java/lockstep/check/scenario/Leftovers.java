package lockstep.check.scenario;

import java.util.Locale;
import lockstep.bytecode.Flags;
import lockstep.bytecode.Registers;

/** What the caller of a lock's routine has left in the registers, the flags and the stack. */
public enum Leftovers {
    /** Values that no routine would compute, and that differ for each register, routine and thread. */
    JUNK(0, Flags.ALL),
    ZEROS(0, 0),
    ONES(1, Flags.ZERO),
    MINUS_ONES(-1, Flags.SIGN | Flags.CARRY),
    /**
     * The caller that {@code v1} tokens were made with. It clears the scratch registers, has no frame, leaves the stack
     * alone, and minds only its saved registers and stack pointer.
     */
    NONE(0, 0);

    private static final long MARK = 0x5afe_0000_5afe_0000L;
    private static final int MARK_BITS = 16;
    private static final int REGISTER_BITS = 8;

    private final long value;
    private final int flags;

    Leftovers(long value, int flags) {
        this.value = value;
        this.flags = flags;
    }

    /** Whether a value is one that {@link #JUNK} leaves, or the low half of one. */
    public static boolean isJunk(long value) {
        return (int) value >>> MARK_BITS == (int) MARK >>> MARK_BITS;
    }

    /** {@code call} tells apart the routines and the threads, and is below 256. */
    public long inRegister(int register, int call) {
        return switch (this) {
            case JUNK -> MARK + ((long) call << REGISTER_BITS) + register;
            case NONE -> Registers.SAVED.contains(register) ? MARK + register : 0;
            default -> value;
        };
    }

    /** What each word of a stack holds until it is written. */
    public long onStack() {
        return this == JUNK ? MARK | 0xa5a5_0000_a5a5L : value << Integer.SIZE | value;
    }

    public int flags() {
        return flags;
    }

    /** Its name in a token. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
