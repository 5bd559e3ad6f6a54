package lockstep.check.loops;

import com.carrotsearch.hppc.IntArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import lockstep.check.graph.Graph;
import lockstep.check.graph.Routes;
import lockstep.check.space.StateSpace;
import lockstep.link.Instruction;

/**
 * A loop that a thread goes round, when it is left alone, without ever coming back to a state: the usual reason for
 * there being too many.
 *
 * @param state the id of one in which it was seen
 * @param isEndless whether nothing that changes has a say in where the thread goes
 * @param counts the user's additions and subtractions that never gave the same result twice
 */
record GrowingLoop(int state, int thread, Instruction head, List<String> changes, boolean isEndless, BitSet counts) {
    private static final LoopProbe.Effort THOROUGH = new LoopProbe.Effort(150_000, false);

    /** Where threads are looked at, as parts of the way to the latest state. A loop makes up most of that. */
    private static final List<Double> PLACES = List.of(1.0, 0.875, 0.5, 0.25, 0.125, 0.0625);

    /** A glance has this part of the work that the search has done, and no less than the next. */
    private static final int GLANCE_SHARE = 200;

    private static final long SHORTEST_GLANCE = 2000;
    private static final List<Double> PLACES_GLANCED_AT = List.of(0.875, 0.5);

    /** The first that shows in a few states, from the latest back to early ones. */
    static Optional<GrowingLoop> find(StateSpace space, Graph graph) {
        return first(space, graph, THOROUGH, PLACES, any -> true);
    }

    /** A quick look for one that is endless. */
    static Optional<GrowingLoop> glance(StateSpace space, Graph graph) {
        long work = Math.max(SHORTEST_GLANCE, space.state.work.done() / GLANCE_SHARE);
        return first(space, graph, new LoopProbe.Effort(work, true), PLACES_GLANCED_AT, GrowingLoop::isEndless);
    }

    private static Optional<GrowingLoop> first(
            StateSpace space,
            Graph graph,
            LoopProbe.Effort effort,
            List<Double> places,
            Predicate<GrowingLoop> isWanted) {
        Optional<GrowingLoop> found = Optional.empty();
        IntArrayList way = Routes.statesTo(graph, space.state.store.stateCount() - 1);
        for (int tries = 0; tries < places.size() && found.isEmpty(); tries++) {
            int state = way.get((int) Math.round(places.get(tries) * (way.size() - 1)));
            space.codec.decode(state);
            int threads = space.state.threads.size();
            for (int thread = 0; thread < threads && found.isEmpty(); thread++) {
                space.codec.decode(state);
                LoopProbe probe = new LoopProbe(space, space.state.threads.get(thread), effort);
                found = space.state
                        .work
                        .within(effort.mostWork(), () -> probe.run(state))
                        .filter(isWanted);
            }
        }
        return found;
    }

    /**
     * Whether the thread alone passes through more than so many states. To count is much quicker than to store them.
     */
    boolean exceeds(StateSpace space, int states, long work) {
        space.codec.decode(state);
        return new LoopProbe(space, space.state.threads.get(thread), THOROUGH).outlasts(states, work);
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
