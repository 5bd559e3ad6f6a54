package lockstep.check.search;

import java.util.function.Predicate;
import java.util.BitSet;

import java.util.List;
import java.util.Optional;
import lockstep.check.space.StateSpace;
import lockstep.link.Instruction;

/**
 * A loop that a thread goes round, when it is left alone, without ever coming back to a state: the usual reason for
 * there being too many.
 *
 * @param isEndless whether nothing that changes has a say in where the thread goes
 * @param counts the user's additions and subtractions that never gave the same result twice
 */
record GrowingLoop(int thread, Instruction head, List<String> changes, boolean isEndless, BitSet counts) {
    private static final LoopProbe.Effort THOROUGH = new LoopProbe.Effort(150_000, false);
    private static final int STATES_TRIED = 6;

    /** A glance has this part of the work that the search has done, and no less than the next. */
    private static final int GLANCE_SHARE = 200;

    private static final long SHORTEST_GLANCE = 2000;
    private static final int STATES_GLANCED_AT = 2;

    /** The first that shows in a few states, from the latest back to early ones. */
    static Optional<GrowingLoop> find(StateSpace space) {
        return first(space, THOROUGH, STATES_TRIED, any -> true);
    }

    /** A quick look for one that {@link #onlyCounts}. */
    static Optional<GrowingLoop> glance(StateSpace space) {
        long work = Math.max(SHORTEST_GLANCE, space.state.work.done() / GLANCE_SHARE);
        return first(space, new LoopProbe.Effort(work, true), STATES_GLANCED_AT, GrowingLoop::onlyCounts);
    }

    private static Optional<GrowingLoop> first(
            StateSpace space, LoopProbe.Effort effort, int states, Predicate<GrowingLoop> isWanted) {
        Optional<GrowingLoop> found = Optional.empty();
        int state = space.state.store.stateCount() - 1;
        for (int tries = 0; tries < states && found.isEmpty(); tries++, state /= 2) {
            space.codec.decode(state);
            int threads = space.state.threads.size();
            for (int thread = 0; thread < threads && found.isEmpty(); thread++) {
                space.codec.decode(state);
                LoopProbe probe = new LoopProbe(space, space.state.threads.get(thread), effort);
                found = space.state.work.within(effort.mostWork(), probe::run).filter(isWanted);
            }
        }
        return found;
    }

    /** Whether it might come back to a state, but for its counts. */
    boolean onlyCounts() {
        return isEndless && !counts.isEmpty();
    }

    String sentence() {
        String growth = changes.isEmpty() ? "" : ", and each time " + String.join(" and ", changes);
        return "thread " + thread
                + (isEndless
                        ? " can go round the loop at " + head.origin().position() + " for ever"
                        : " keeps going round the loop at " + head.origin().position())
                + growth;
    }
}
