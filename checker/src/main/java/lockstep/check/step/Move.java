package lockstep.check.step;

import java.util.List;
import lockstep.check.scenario.Scenario;

/**
 * One way for a world to go on.
 *
 * @param choice for {@link Kind#RUN}, which alternative to take if there are several: whom to wake, which core, or that
 *     an sc fails; for the last two kinds, also which access
 */
public record Move(Kind kind, int thread, int choice) {
    private static final int THREAD_BITS = 5;
    private static final int KIND_BITS = 3;
    private static final List<Kind> KINDS = List.of(Kind.values());

    /** Who moves, and how. */
    public enum Kind {
        RUN,
        /** The oldest store leaves the thread's buffer. */
        DRAIN,
        /** In the test of a primitive, the thread makes no more calls. */
        RETIRE,
        /** The thread wakes from a futex although nothing has woken it. */
        WAKE,
        /** Under a weak model, a store leaves the buffer before the oldest. */
        OVERTAKE,
        /** As {@link #RUN}, but where that would make an access that others could notice, this makes a later one. */
        AHEAD
    }

    public static Move run(int thread) {
        return new Move(Kind.RUN, thread, 0);
    }

    public static Move drain(int thread) {
        return new Move(Kind.DRAIN, thread, 0);
    }

    public static Move unpack(int packed) {
        return new Move(
                KINDS.get(packed >> THREAD_BITS & ((1 << KIND_BITS) - 1)),
                packed & (Scenario.MAX_THREADS - 1),
                packed >> (THREAD_BITS + KIND_BITS));
    }

    @SuppressWarnings("EnumOrdinal") // the number never outlives the search
    public int pack() {
        return (choice << KIND_BITS | kind.ordinal()) << THREAD_BITS | thread;
    }

    /**
     * A bit for whoever makes it: a thread, or a thread's store buffer. To let a store overtake is no turn of the
     * buffer's, or the oldest could stay there for ever.
     */
    public long actor() {
        return kind == Kind.OVERTAKE ? 0 : 1L << (kind == Kind.DRAIN ? Scenario.MAX_THREADS + thread : thread);
    }
}
