package lockstep.check.search;

import com.carrotsearch.hppc.IntArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import lockstep.check.graph.Graph;
import lockstep.check.graph.Routes;
import lockstep.check.loops.LoopWatch;
import lockstep.check.scenario.Limits;
import lockstep.check.scenario.OutOfBounds;
import lockstep.check.space.Batches;
import lockstep.check.space.Expansion;
import lockstep.check.space.Observations;
import lockstep.check.space.Observed;
import lockstep.check.space.Settings;
import lockstep.check.space.StateSpace;
import lockstep.check.space.Successor;
import lockstep.check.space.Transition;
import lockstep.check.state.State;
import lockstep.check.state.StateStore;
import lockstep.check.state.Work;
import lockstep.check.step.Move;
import org.jspecify.annotations.Nullable;

/**
 * Visits every state of a space, until one shows a violation or a limit is reached. It looks for the bug first: among
 * the nearest states, then in a few whole runs, and then by turns in the schedules with fewest preemptions and the
 * nearest states that are left.
 */
public final class Search {
    /** So much work goes to the nearest states alone, since what they show has the shortest story. */
    private static final long HEAD_START = 500_000;

    /** The part of the work that whole runs may have, and the part that goes by preemptions. */
    private static final int RUNS_SHARE = 20;

    private static final int PREEMPTIONS_SHARE = 4;

    private final StateSpace space;
    private final State state;
    private final StateStore store;
    private final Work work;
    private final Settings settings;
    private final Observations observations;
    private final @Nullable RaceFinder races;
    private final Graph graph = new Graph();
    private final Batches batches;
    private final FewestPreemptions preemptions;
    private final PreemptedRuns runs;
    private final Stalls stalls;
    private final LargeData largeData;
    private final Endings endings;
    private final LoopWatch loops;

    /** The first violation that is not a race. */
    private @Nullable Witness found;

    /** Every state before this one has been expanded. */
    private int nearest;

    /**
     * What a search came to.
     *
     * @param synchronisation where the words start that a search for races took as synchronisation
     */
    public record Result(
            int states,
            Optional<Witness> witness,
            Optional<Shortfall> shortfall,
            Outcomes outcomes,
            Observed observed,
            List<Long> synchronisation) {}

    public Search(StateSpace space, Settings settings) {
        this.space = space;
        this.state = space.state;
        this.store = state.store;
        this.work = state.work;
        this.settings = settings;
        this.loops = new LoopWatch(space, graph, settings.limits());
        this.batches = new Batches(space, settings);
        this.preemptions = new FewestPreemptions(graph, space.start);
        this.runs = new PreemptedRuns(space, settings.seed());
        this.largeData = new LargeData(space);
        this.stalls = new Stalls(space, graph);
        this.endings = new Endings(space, settings);
        this.observations = new Observations(state);
        this.races = state.scenario.findsRaces() ? new RaceFinder(space, this::routeTo) : null;
        space.stepper.step.listener = observations;
    }

    /** The work that it may do has been allowed already. What it does after the last state is bounded by itself. */
    public Result run() {
        Optional<String> cutShort = Optional.empty();
        try {
            visitAll();
        } catch (OutOfBounds e) {
            cutShort = Optional.of(e.reason());
        }
        boolean hasWorkLeft =
                work.left() > Limits.LEAST_WORK && !settings.monitor().wantsStop();
        work.allow(Long.MAX_VALUE);
        space.stepper.buffersStores(true);
        boolean isComplete = cutShort.isEmpty();
        Optional<Witness> witness = (races == null ? Optional.<Witness>empty() : races.judge())
                .or(() -> Optional.ofNullable(found))
                .or(() -> findCycle(isComplete));
        if (isComplete && batches.mayHaveMissedSpin()) {
            cutShort = Optional.of("a thread loops for so long that it is not known whether it waits");
        }
        Optional<Shortfall> shortfall = Optional.empty();
        if (witness.isEmpty() && cutShort.isPresent()) {
            String reason = loops.explain(cutShort.get(), hasWorkLeft);
            RandomWalks walks = new RandomWalks(space, settings.seed(), settings.monitor());
            witness = walks.run(settings.demandsProgress() ? loops.workForWalks() : 0);
            shortfall =
                    Optional.of(new Shortfall(reason, preemptions.covered(), runs.count + walks.count, Bulk.of(space)));
        }
        Observed observed = batches.observed().and(observations.take());
        if (witness.isEmpty() && state.code().mustSleep()) {
            observed =
                    new Waiters(space, graph).restlessness().map(observed::with).orElse(observed);
        }
        return new Result(
                store.stateCount(),
                polished(witness, observed),
                witness.isEmpty() ? shortfall : Optional.empty(),
                endings.outcomes(graph, observed),
                observed,
                races == null ? List.of() : races.synchronisation());
    }

    private void visitAll() {
        while (!isOver() && work.done() < HEAD_START) {
            visit(nearestStates());
        }
        if (!isOver() && found == null && settings.demandsProgress()) {
            found = runs.run(loops.workForRuns(work.left() / RUNS_SHARE)).orElse(null);
        }
        long start = work.done();
        long byPreemptions = 0;
        while (!isOver()) {
            long before = work.done();
            if (byPreemptions * PREEMPTIONS_SHARE < before - start) {
                visit(preemptions.next(batches.size()));
                byPreemptions += 1 + work.done() - before;
            } else {
                visit(nearestStates());
            }
        }
    }

    private IntArrayList nearestStates() {
        IntArrayList batch = new IntArrayList();
        for (int id = nearest; id < store.stateCount() && batch.size() < batches.size(); id++) {
            if (!graph.isExpanded(id)) {
                batch.add(id);
            }
        }
        return batch;
    }

    private void visit(IntArrayList batch) {
        checkLimits();
        if (!isOver()) {
            batches.expand(batch, this::take);
        }
        while (graph.isExpanded(nearest)) {
            nearest++;
        }
    }

    private boolean isOver() {
        return nearest == store.stateCount() || hasViolation();
    }

    /** A race that comes first is the better report, so another violation waits until the suspects are judged. */
    private boolean hasViolation() {
        if (races == null || !races.hasSuspects()) {
            return found != null;
        }
        return races.isConfirmed() || (found != null && !races.hasSuspects());
    }

    private boolean take(int id, Expansion expansion) {
        for (Successor successor : expansion.successors) {
            Transition transition = successor.transition();
            if (successor.target() != null) {
                graph.addEdge(
                        successor.move(),
                        successor.target().idIn(store),
                        mayRepeat(successor),
                        transition.isByChance,
                        transition.printed);
                if (transition.timesOut) {
                    graph.markTimeout();
                }
            }
        }
        graph.finishState(id, expansion.able);
        if (expansion.isEnd) {
            space.codec.decode(id);
            endings.add(id);
        }
        if (found == null && expansion.failing != null) {
            found = Witness.of(Stream.concat(routeTo(id).stream(), Stream.of(expansion.failing))
                    .toList());
        } else if (found == null && !expansion.goesOn && settings.demandsProgress()) {
            found = stalls.standstill(id).orElse(null);
        }
        if (found == null) {
            largeData.examine(id, expansion);
        }
        if (races != null) {
            races.examine(id, expansion.sides);
        }
        if (store.stateCount() > settings.limits().states()) {
            throw settings.limits().tooManyStates();
        }
        return !hasViolation();
    }

    private boolean mayRepeat(Successor successor) {
        return !successor.transition().progresses
                && (!successor.isBusy() || settings.demands() == Settings.Progress.NO_DEADLOCK_OR_LIVELOCK);
    }

    private void checkLimits() {
        Limits limits = settings.limits();
        long bytes = store.bytes()
                + graph.bytes()
                + batches.bytes()
                + preemptions.bytes()
                + (races == null ? 0 : races.bytes());
        if (settings.monitor().wantsStop()) {
            throw new OutOfBounds("the search was interrupted");
        }
        if (bytes > limits.bytes()) {
            throw new OutOfBounds("the states need more than " + (limits.bytes() >> 20) + " MiB");
        }
        settings.monitor().progress(store.stateCount(), limits.percentUsed(store.stateCount(), bytes, work.done()));
        if (found == null) {
            loops.glance();
        }
        if (found == null && loops.isLookDue(bytes)) {
            found = findCycle(false).orElse(null);
            if (found == null) {
                loops.look();
            }
        }
    }

    private Optional<Witness> findCycle(boolean isComplete) {
        return switch (settings.demands()) {
            case NONE -> Optional.empty();
            case NO_STUCK_THREAD -> stalls.stuckThreads();
            case NO_DEADLOCK, NO_DEADLOCK_OR_LIVELOCK ->
                stalls.fairCycle(isComplete
                        && settings.demands() == Settings.Progress.NO_DEADLOCK_OR_LIVELOCK
                        && batches.observed().has(Observed.Fact.USES_CONTRACTS)
                        && state.reductions.mergesCalls());
        };
    }

    /** A route through the nearest states is short already. Who waits for a fair lock is not in the moves alone. */
    private Optional<Witness> polished(Optional<Witness> witness, Observed observed) {
        boolean needsNoBuffers = state.scenario.buffersStores() && !observed.has(Observed.Fact.REORDERS);
        Optional<Witness> plain = needsNoBuffers ? witness.map(Witness::unbuffered) : witness;
        return work.done() < HEAD_START || state.scenario.demandsFairness()
                ? plain
                : plain.map(raw -> Shortener.shorten(space, raw));
    }

    private List<Move> routeTo(int goal) {
        return Routes.to(graph, space.start, goal);
    }
}
