package lockstep.kernel;

import com.carrotsearch.hppc.LongArrayList;
import lockstep.memory.AddressSpace;

/**
 * What the kernel knows about a thread that has not ended.
 *
 * @param stack which stack of the {@link AddressSpace} it has
 * @param isInitial whether the program started with it
 */
public record ThreadState(int id, int stack, boolean isInitial, Wait waitsFor, Parking parking, int priority) {
    /** How far a thread is on the way through setpark and park. */
    public enum Parking {
        UNANNOUNCED,
        ANNOUNCED,
        /** It was unparked after announcing, so its park will return at once. */
        RELEASED
    }

    public boolean canRun() {
        return waitsFor instanceof Wait.Nothing || waitsFor instanceof Wait.Over;
    }

    @SuppressWarnings("EnumOrdinal") // the numbers never outlive the search
    void describe(LongArrayList out) {
        out.add(
                (long) id << Integer.SIZE | stack,
                (long) priority << Integer.SIZE | parking.ordinal() << 1 | (isInitial ? 1 : 0));
        waitsFor.describe(out);
    }

    ThreadState with(Wait wait) {
        return new ThreadState(id, stack, isInitial, wait, parking, priority);
    }

    ThreadState with(Parking changed) {
        return new ThreadState(id, stack, isInitial, waitsFor, changed, priority);
    }

    ThreadState withPriority(int changed) {
        return new ThreadState(id, stack, isInitial, waitsFor, parking, changed);
    }
}
