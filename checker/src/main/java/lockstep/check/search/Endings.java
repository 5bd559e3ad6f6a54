package lockstep.check.search;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.check.counts.CountWatcher;
import lockstep.check.graph.Graph;
import lockstep.check.graph.Printouts;
import lockstep.check.space.Observed;
import lockstep.check.space.Settings;
import lockstep.check.space.StateSpace;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;

/** Keeps the states in which the program has ended, and makes outcomes of them once the search is over. */
final class Endings {
    private static final int VISITS_PER_OUTCOME = 100;

    /**
     * Outputs are followed as far as the limit on states would reach if they were part of the state. A state between
     * whole calls of locks stands for more than so many within them.
     */
    private static final int STATES_IN_A_LOCK = 10;

    private final State state;
    private final CountWatcher counts;
    private final Settings settings;

    /** Outcomes with no output, numbered in order. */
    private final Map<Outcome, Integer> numbers = new LinkedHashMap<>();

    private final Map<Integer, Integer> byState = new HashMap<>();
    private final BitSet ended = new BitSet();

    Endings(StateSpace space, Settings settings) {
        this.state = space.state;
        this.counts = space.stepper.counts;
        this.settings = settings;
    }

    /** The state is as it is now. Stores that are still in buffers are left out: other interleavings drain them. */
    void add(int id) {
        if (!settings.shownRegisters().isEmpty()
                && state.reductions.mergesSteps()
                && state.threads.stream()
                        .limit(state.firstStackPointers.size())
                        .anyMatch(thread -> thread.phase != GuestThread.Phase.ENDED && !thread.isHalted)) {
            // The end can come between any two instructions of a thread whose registers are shown.
            throw state.reductions.keepStepsApart();
        }
        Outcome silent = new Outcome(
                "",
                state.kernel()
                        .exitStatus()
                        .orElse(state.scenario.isBare() ? state.kernel().statusSoFar() : 0),
                settings.values().apply(state));
        silent.values().forEach(values -> values.forEach(counts::requireShown));
        silent.values().forEach(values -> values.forEach(state.reductions.dead::requireBoth));
        numbers.putIfAbsent(silent, numbers.size());
        byState.put(id, numbers.get(silent));
        ended.set(id);
    }

    Outcomes outcomes(Graph graph, Observed observed) {
        List<Outcome> silent = List.copyOf(numbers.keySet());
        if (silent.isEmpty() || !graph.hasOutput()) {
            return new Outcomes(silent, true);
        }
        Printouts printouts =
                new Printouts(graph, state.store.outputs, id -> ended.get(id) ? requireNonNull(byState.get(id)) : -1);
        int most = settings.mostOutcomes();
        int mostVisits = settings.limits().states() / (observed.has(Observed.Fact.TAKES_LOCKS) ? STATES_IN_A_LOCK : 1);
        boolean isComplete = printouts.find(most, (int) Math.min(mostVisits, (long) most * VISITS_PER_OUTCOME));
        return new Outcomes(
                printouts.found().stream()
                        .map(each -> new Outcome(
                                state.store.outputs.text(each.output()),
                                silent.get(each.ending()).status(),
                                silent.get(each.ending()).values()))
                        .toList(),
                isComplete);
    }
}
