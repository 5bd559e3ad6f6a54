package lockstep.check.step;

import java.util.List;
import lockstep.check.scenario.Platform;
import lockstep.check.scenario.Scenario;
import lockstep.machine.board.Board;

/**
 * One way for a world to go on.
 *
 * @param choice for {@link Kind#RUN}, which alternative to take if there are several: whom to wake, which core, or that
 *     an sc fails; for the last two kinds, also which access
 */
public record Move(Kind kind, int thread, int choice) {
    /** The place of an interrupt that only ends a halt, since the core has them off. */
    public static final int WAKE_UP = 32;

    private static final int THREAD_BITS = 5;
    private static final int KIND_BITS = 3;
    private static final List<Board.Source> SOURCES = Board.Source.ALL;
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
        AHEAD,
        /** On a bare machine, a run is cut short by an interrupt. */
        INTERRUPT
    }

    /** An interrupt at the place of that number, among those in the core's run where one could come. */
    public static Move interrupt(int core, Board.Source source, int place) {
        return new Move(Kind.INTERRUPT, core, place * SOURCES.size() + SOURCES.indexOf(source));
    }

    public Board.Source source() {
        return SOURCES.get(choice % SOURCES.size());
    }

    public int place() {
        return choice / SOURCES.size();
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
     * A bit for whoever makes it: a thread, a thread's store buffer, or one core's source of interrupts. To let a store
     * overtake is no turn of the buffer's, or the oldest could stay there for ever.
     */
    public long actor() {
        if (kind == Kind.INTERRUPT) {
            // To wake a core is not yet to be served by it, so that has a bit of its own.
            return 1L
                    << ((choice % SOURCES.size() + 1) * Platform.MAX_CORES
                            + thread
                            + (place() == WAKE_UP ? Scenario.MAX_THREADS : 0));
        }
        return kind == Kind.OVERTAKE ? 0 : 1L << (kind == Kind.DRAIN ? Scenario.MAX_THREADS + thread : thread);
    }
}
