package lockstep.machine.core;

import java.util.Arrays;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.memory.AddressSpace;
import lockstep.snapshot.Snapshot;

/**
 * Finds out whether a thread spins: whether a round of its loop leaves registers and memory as they were.
 *
 * <p>A round may change the thread's own stack, as calls do, if it changes it back. Any other change ends the watch.
 */
public final class SpinWatch {
    static final int NO_LOOP = -1;

    /** A round with more accesses than this is not followed to its end. */
    private static final int MOST_ACCESSES = 100;

    private final long stackBottom;
    private final long stackTop;
    private final long[] registers = new long[Registers.FIRST_TEMPORARY];
    private int loop = NO_LOOP;
    private int accesses;
    private long stackChecksum;
    private long polled;
    private long lastPolled;

    // How things stood on the core when the round began.
    Mark mark = new Mark(0, 0, 0, 0, 0);

    /** The {@link Timeline#epoch} in which it last made a whole round for nothing, or -1 if it is not spinning. */
    long stuckIn = -1;

    /**
     * A core's counters.
     *
     * @param disturbances how often something happened that the next round might not repeat
     */
    record Mark(long clock, long instructions, long hits, long disturbances, long epoch) {}

    SpinWatch(int stack) {
        this.stackBottom = AddressSpace.stackBottom(stack);
        this.stackTop = AddressSpace.stackTop(stack);
    }

    void pass(Snapshot snapshot) {
        snapshot.passAll(registers);
        loop = snapshot.passLoop(loop);
        mark = snapshot.passShared(mark);
        accesses = snapshot.pass(accesses);
        stackChecksum = snapshot.pass(stackChecksum);
        polled = snapshot.pass(polled);
        lastPolled = snapshot.pass(lastPolled);
        stuckIn = snapshot.pass(stuckIn);
    }

    int loop() {
        return loop;
    }

    boolean isOn() {
        return loop != NO_LOOP;
    }

    /** The last address outside its stack that the latest whole round read, or 0. */
    long polledAddress() {
        return lastPolled;
    }

    void beginRound(int watchedLoop, Context context, Mark now) {
        loop = watchedLoop;
        accesses = 0;
        stackChecksum = 0;
        lastPolled = polled;
        polled = 0;
        mark = now;
        System.arraycopy(context.registers, 0, registers, 0, registers.length);
    }

    boolean changedNothing(Context context) {
        return stackChecksum == 0
                && Arrays.equals(registers, 0, registers.length, context.registers, 0, registers.length);
    }

    public void stop() {
        loop = NO_LOOP;
        polled = 0;
        stuckIn = -1;
    }

    void noteLoad(long address) {
        polled = isOwn(address) ? polled : address;
        noteAccess();
    }

    void noteStore(long address, long before, long after) {
        if (before != after && !isOwn(address)) {
            stop();
        }
        long salt = Jitter.scramble(address);
        stackChecksum += Jitter.scramble(salt + after) - Jitter.scramble(salt + before);
        noteAccess();
    }

    private void noteAccess() {
        if (++accesses > MOST_ACCESSES) {
            stop();
        }
    }

    private boolean isOwn(long address) {
        return address >= stackBottom && address < stackTop;
    }
}
