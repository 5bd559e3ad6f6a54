package lockstep.check.step;

import java.util.Arrays;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;

/** Notices that a thread has gone round a loop for nothing: it wrote no memory, and its registers are as they were. */
final class IdleRounds {
    private static final int NOWHERE = -1;

    private final long[] registers = new long[Registers.FIRST_TEMPORARY];
    private int head = NOWHERE;

    /** Memory may have changed, or another move has begun. */
    void forget() {
        head = NOWHERE;
    }

    /** The thread has jumped back to the head of a loop. Returns whether the round before was idle. */
    boolean endRound(Context context) {
        boolean wasIdle = head == context.pc
                && Arrays.equals(registers, 0, registers.length, context.registers, 0, registers.length);
        head = context.pc;
        System.arraycopy(context.registers, 0, registers, 0, registers.length);
        return wasIdle;
    }
}
