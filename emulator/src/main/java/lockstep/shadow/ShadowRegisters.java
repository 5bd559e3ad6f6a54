package lockstep.shadow;

import java.util.Arrays;
import lockstep.bytecode.Condition;
import lockstep.bytecode.Flags;
import lockstep.bytecode.Registers;

/**
 * For each register, the bits that come from memory which was never written. For the flags it is instead the set of
 * all that they could be, as a bit for each {@link Flags#summary}.
 */
public final class ShadowRegisters {
    private final long[] bits = new long[Registers.COUNT];
    private int undefinedCount;

    /** Whether every register is defined, as is usual. */
    public boolean isClear() {
        return undefinedCount == 0;
    }

    public long get(int register) {
        return bits[register];
    }

    public void set(int register, long undefined) {
        if (register != Registers.DISCARD) {
            undefinedCount += (undefined == 0 ? 0 : 1) - (bits[register] == 0 ? 0 : 1);
            bits[register] = undefined;
        }
    }

    public long flags() {
        return bits[Registers.FLAG_RESULT];
    }

    public void setFlags(long possible) {
        set(Registers.FLAG_RESULT, Long.bitCount(possible) > 1 ? possible : 0);
    }

    /** Whether a condition holds for some of the flags that there could be, and not for others. */
    public boolean leavesOpen(Condition condition) {
        long holding = flags() & Integer.toUnsignedLong(condition.truthTable());
        return holding != 0 && holding != flags();
    }

    public void clear() {
        if (undefinedCount != 0) {
            Arrays.fill(bits, 0);
            undefinedCount = 0;
        }
    }

    public void copy(ShadowRegisters original) {
        if (undefinedCount != 0 || original.undefinedCount != 0) {
            System.arraycopy(original.bits, 0, bits, 0, bits.length);
            undefinedCount = original.undefinedCount;
        }
    }
}
