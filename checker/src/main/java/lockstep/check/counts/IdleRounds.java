package lockstep.check.counts;

import java.util.Arrays;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.cpu.FastPath;
import lockstep.memory.SoftTlb;
import org.jspecify.annotations.Nullable;

/**
 * Notices that a thread has gone round a loop for nothing: it wrote no memory, and its registers are as they were. As
 * the interpreter's fast path it serves no access, and only hears of the loops.
 */
public final class IdleRounds implements FastPath {
    private static final int NOWHERE = -1;

    private final SoftTlb empty = SoftTlb.noneOpen();
    private final long[] registers = new long[Registers.FIRST_TEMPORARY];
    private int head = NOWHERE;
    private boolean closedLoop;

    /** Memory may have changed, or another move has begun. */
    public void forget() {
        head = NOWHERE;
        closedLoop = false;
    }

    /** Whether the latest unit has ended such a round. */
    public boolean hasEndedOne(Context context) {
        if (!closedLoop) {
            return false;
        }
        boolean wasIdle = head == context.pc
                && Arrays.equals(registers, 0, registers.length, context.registers, 0, registers.length);
        closedLoop = false;
        head = context.pc;
        System.arraycopy(context.registers, 0, registers, 0, registers.length);
        return wasIdle;
    }

    @Override
    public boolean skipsWatch(int loop) {
        closedLoop = true;
        return true;
    }

    @Override
    public SoftTlb tlb() {
        return empty;
    }

    @Override
    public long @Nullable [] reach(long address, boolean write, long now, long slack) {
        return null;
    }

    @Override
    public long waited() {
        return 0;
    }
}
