package lockstep.check.search;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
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
    private static final long WORK_FOR_WALKS = 2_000_000;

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

    /** It is there on a bare machine. */
    private final @Nullable Ticks ticks;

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
        this.ticks = state.scenario.isBare() ? new Ticks(space, graph) : null;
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
            shortfall = Optional.of(new Shortfall(
                    reason,
                    ticks == null ? preemptions.covered() : OptionalInt.empty(),
                    runs.count + walks.count,
                    Bulk.of(space)));
        }
        Observed observed = batches.observed().and(observations.take());
        if (ticks != null && isComplete && ticks.areUnlimited()) {
            observed = observed.with(Observed.Fact.HAS_EVERY_TICK);
        }
        if (ticks != null && ticks.grants() > 0) {
            observed = observed.with(Observed.Fact.WAITS_FOR_TICKS);
        }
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
        if (state.reductions.dead.needsRehearsal()) {
            throw Rehearsal.run(space, settings);
        }
        while (!isOver() && work.done() < HEAD_START) {
            visit(nearestStates());
        }
        if (ticks != null) {
            visitWithTicks(ticks);
            return;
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

    /** To count preemptions makes no sense where the program makes its own. */
    private void visitWithTicks(Ticks timers) {
        if (!isOver() && settings.demandsProgress()) {
            found = new RandomWalks(space, settings.seed(), settings.monitor())
                    .glance(Math.min(WORK_FOR_WALKS, work.left() / RUNS_SHARE), () -> {})
                    .orElse(null);
        }
        do {
            while (!isOver()) {
                visit(nearestStates());
            }
        } while (found == null && timers.grant(stalls.awaitingTicks().stream()));
    }

    private IntArrayList nearestStates() {
        IntArrayList batch = new IntArrayList();
        if (ticks != null) {
            ticks.takeReopened(batch, batches.size());
        }
        for (int id = nearest; id < store.stateCount() && batch.size() < batches.size(); id++) {
            if (!graph.isExpanded(id)) {
                batch.add(id);
            }
        }
        return batch;
    }

    private void visit(IntArrayList batch) {
        checkLimits();
        if (!batch.isEmpty() && !hasViolation()) {
            batches.expand(batch, id -> ticks == null ? 0 : ticks.tickingAt(id), this::take);
        }
        while (graph.isExpanded(nearest)) {
            nearest++;
        }
    }

    private boolean isOver() {
        return (nearest == store.stateCount() && (ticks == null || !ticks.hasReopened())) || hasViolation();
    }

    /** A race that comes first is the better report, so another violation waits until the suspects are judged. */
    private boolean hasViolation() {
        if (races == null || !races.hasSuspects()) {
            return found != null;
        }
        return races.isConfirmed() || (found != null && !races.hasSuspects());
    }

    private boolean take(int id, Expansion expansion) {
        // A state may have been granted its ticks since it was expanded.
        boolean isShortOfTicks = expansion.withheld != 0;
        for (Successor successor : expansion.successors) {
            Transition transition = successor.transition();
            // No cycle needs a tick that counts against the bound, or an early access that would keep an interrupt out.
            boolean isSpent = transition.ticks && !requireNonNull(ticks).isGranted(id);
            boolean isOptional = isSpent || (ticks != null && successor.move().kind() == Move.Kind.AHEAD);
            isShortOfTicks |= isSpent;
            if (successor.target() != null) {
                graph.addEdge(
                        successor.move(),
                        successor.target().idIn(store),
                        mayRepeat(successor),
                        transition.isByChance || isOptional,
                        transition.progresses,
                        transition.printed);
                if (transition.timesOut) {
                    graph.markTimeout();
                }
            }
        }
        graph.finishState(id, expansion.able, isShortOfTicks);
        if (ticks != null) {
            ticks.expanded(id, expansion);
            if (isShortOfTicks && awaitsTick(expansion)) {
                ticks.grant(IntStream.of(id));
            }
        }
        if (expansion.isEnd) {
            space.codec.decode(id);
            endings.add(id);
        }
        if (found == null && expansion.failing != null) {
            found = Witness.of(Stream.concat(routeTo(id).stream(), Stream.of(expansion.failing))
                    .toList());
        } else if (found == null && !expansion.goesOn && !isShortOfTicks && settings.demandsProgress()) {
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

    /** Whether every core is halted, and only a tick can wake one. */
    private static boolean awaitsTick(Expansion expansion) {
        return expansion.successors.stream()
                .allMatch(each -> each.transition().ticks || each.transition().result == Transition.Result.BLOCKED);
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
                + (races == null ? 0 : races.bytes())
                + (ticks == null ? 0 : ticks.bytes());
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
        if (found == null && ticks != null) {
            loops.glanceAtTicks(ticks.grants(), ticks.latestGranted());
        }
        if (found == null && loops.isLookDue(bytes)) {
            found = findCycle(false).orElse(null);
            if (found == null) {
                loops.look();
            }
        }
    }

    private Optional<Witness> findCycle(boolean isComplete) {
        if (ticks != null && settings.demandsProgress() && settings.demands() != Settings.Progress.NO_STUCK_THREAD) {
            return stalls.stoppage();
        }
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
