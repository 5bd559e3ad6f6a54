package lockstep.check.search;

import java.util.List;
import java.util.Optional;
import lockstep.check.space.StateSpace;
import lockstep.link.Instruction;

/**
 * A loop that a thread goes round, when it is left alone, without ever coming back to a state: the usual reason for
 * there being too many.
 *
 * @param isEndless whether nothing that changes has a say in where the thread goes
 */
record GrowingLoop(int thread, Instruction head, List<String> changes, boolean isEndless) {
    private static final int STATES_TRIED = 6;

    /** The first that shows in a few states, from the latest back to early ones.  */
    static Optional<GrowingLoop> find(StateSpace space) {
        Optional<GrowingLoop> found = Optional.empty();
        int state = space.state.store.stateCount() - 1;
        for (int tries = 0; tries < STATES_TRIED && found.isEmpty(); tries++, state /= 2) {
            space.codec.decode(state);
            int threads = space.state.threads.size();
            for (int thread = 0; thread < threads && found.isEmpty(); thread++) {
                space.codec.decode(state);
                found = space.state.work.within(
                        LoopProbe.MOST_WORK, new LoopProbe(space, space.state.threads.get(thread))::run);
            }
        }
        return found;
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
