package lockstep.check.footprint;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import lockstep.check.order.Slot;
import lockstep.check.state.GuestThread;
import lockstep.check.state.Reductions;

/** The shared memory that a move reads and writes, as far as the guesses of a search need to be watched. */
public final class Footprint {
    public static final Footprint EMPTY = new Footprint(Accesses.NONE, Accesses.NONE, 0, false, 0);

    /** The accesses up to the end of its acquire, and those under the lock. */
    private final Accesses open;

    private final Accesses guarded;
    private final long lock;
    private final boolean excludesOthers;

    /** The thread that it joins, or 0. */
    private final long joined;

    private final boolean restsOnGuess;

    /** How an access stands to the switching of threads. */
    public enum Kind {
        /** It is no switching point, on the guess that nothing conflicts with it. */
        PLAIN,
        VISIBLE,
        /** It is a visible one in a routine that {@link Role#OBSERVES} a lock. */
        OBSERVING,
        /** It is in a call that is one step, on the guess that neither of the first two kinds conflicts with it. */
        CALL,
        /**
         * That call is also merged with its neighbours, on the guess that only other calls ever touch the same word.
         */
        MERGED_CALL;

        boolean isInCall() {
            return this == CALL || this == MERGED_CALL;
        }

        boolean isOrdinary() {
            return this == PLAIN || this == VISIBLE;
        }
    }

    /** Collects the accesses of one move after another. */
    public static final class Builder {
        private final List<Accesses.Range> open = new ArrayList<>();
        private final List<Accesses.Range> guarded = new ArrayList<>();
        private long lock;
        private boolean excludesOthers;
        private long joined;

        public void clear() {
            joined = 0;
            open.clear();
            guarded.clear();
            lock = 0;
        }

        /** {@code object} counts only for a call. */
        public void add(long address, int size, boolean isWrite, Kind kind, long object) {
            Accesses.add(
                    lock == 0 ? open : guarded,
                    new Accesses.Range(address, address + size, isWrite, kind, kind.isInCall() ? object : 0));
        }

        /** What follows is under a lock, which may have no room for another holder. */
        public void acquired(long object, boolean isFull) {
            lock = object;
            excludesOthers = isFull;
        }

        public void joins(long thread) {
            joined = thread;
        }

        public Footprint build(int thread) {
            return open.isEmpty() && guarded.isEmpty()
                    ? EMPTY
                    : new Footprint(
                            Accesses.of(thread, open), Accesses.of(thread, guarded), lock, excludesOthers, joined);
        }
    }

    private Footprint(Accesses open, Accesses guarded, long lock, boolean excludesOthers, long joined) {
        this.joined = joined;
        this.restsOnGuess = open.restsOnGuess() || guarded.restsOnGuess();
        this.open = open;
        this.guarded = guarded;
        this.lock = lock;
        this.excludesOthers = excludesOthers;
    }

    /** What a thread has {@link Unfenced}, and what it has performed ahead on the same guess. */
    public static Footprint lingeringOf(GuestThread thread) {
        Builder builder = new Builder();
        thread.unfenced.forEach((address, size, isWrite) -> builder.add(address, size, isWrite, Kind.PLAIN, 0));
        for (Slot slot : thread.window.slots()) {
            if (slot.is(Slot.UNCONTENDED)) {
                builder.add(slot.address(), slot.size(), slot.is(Slot.WRITES), Kind.PLAIN, 0);
            }
        }
        return builder.build(thread.id);
    }

    /** Whether it has any access that must be watched. */
    public boolean restsOnGuess() {
        return restsOnGuess;
    }

    public boolean writes(long address, int size) {
        return open.writes(address, size) || guarded.writes(address, size);
    }

    /** How many ranges it has. */
    public int size() {
        return open.ranges().size() + guarded.ranges().size();
    }

    /** Withdraws any guess that is wrong if another thread can go next with that footprint. */
    public void watch(Footprint other, Reductions reductions) {
        if (joined != 0 && joined == other.joined) {
            // A join that waits keeps a second one out.
            throw reductions.exploreCallsOn(joined);
        }
        open.watch(other.open, reductions);
        open.watch(other.guarded, reductions);
        guarded.watch(other.open, reductions);
        if (lock != other.lock || !(excludesOthers || other.excludesOthers)) {
            guarded.watch(other.guarded, reductions);
        }
    }

    void forEachRange(Consumer<Accesses.Range> action) {
        open.ranges().forEach(action);
        guarded.ranges().forEach(action);
    }
}
