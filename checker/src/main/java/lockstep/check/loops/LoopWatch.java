package lockstep.check.loops;

import java.util.BitSet;
import java.util.Optional;
import lockstep.check.graph.Graph;
import lockstep.check.scenario.Limits;
import lockstep.check.scenario.OutOfBounds;
import lockstep.check.space.StateSpace;
import lockstep.check.state.Reductions;
import lockstep.check.state.State;

/** Decides when a search looks for a {@link GrowingLoop}, and what comes of one. */
public final class LoopWatch {
    /** Once this part of a limit is used up, it looks for a loop that would use up the rest. */
    private static final int EARLY = 10;

    /** It looks so many times sooner in code that is being graded, where a late verdict costs others their time. */
    private static final int HASTE_IN_GRADING = 5;

    private static final int FEWEST_STATES = 1 << 14;

    /**
     * It glances at the threads after so much work or so many states, and again each time either has grown so many
     * times.
     */
    private static final long FIRST_GLANCE_WORK = 50_000;

    private static final int FIRST_GLANCE_STATES = 1000;
    private static final int FIRST_GLANCE_GRANTS = 8;
    private static final int GLANCE_GROWTH = 4;

    private final StateSpace space;
    private final State state;
    private final Graph graph;
    private final Limits limits;
    private final boolean isGraded;
    private final int haste;
    private long glanceAtWork = FIRST_GLANCE_WORK;
    private long glanceAtStates = FIRST_GLANCE_STATES;
    private long glanceAtGrants = FIRST_GLANCE_GRANTS;
    private boolean seemsEndless;
    private boolean hasLooked;
    private Optional<GrowingLoop> loop = Optional.empty();

    public LoopWatch(StateSpace space, Graph graph, Limits limits) {
        this.space = space;
        this.state = space.state;
        this.graph = graph;
        this.limits = limits;
        this.isGraded = state.code().confinement() != null;
        this.haste = isGraded ? HASTE_IN_GRADING : 1;
    }

    /** Takes a quick look, if it is time for one. That may start the search again. */
    public void glance() {
        int states = state.store.stateCount();
        if (state.work.done() > glanceAtWork || states > glanceAtStates) {
            glanceAtWork = GLANCE_GROWTH * state.work.done();
            glanceAtStates = (long) GLANCE_GROWTH * Math.max(states, FIRST_GLANCE_STATES / GLANCE_GROWTH);
            Optional<GrowingLoop> endless = GrowingLoop.glance(space, graph);
            endless.ifPresent(this::hideCounts);
            seemsEndless |= endless.isPresent();
        }
    }

    /**
     * The same for a bare machine, whose timers have been granted ticks in so many states, the latest of them known.
     */
    public void glanceAtTicks(int grants, int latest) {
        if (grants > glanceAtGrants && state.reductions.mayHideCounts()) {
            glanceAtGrants = (long) GLANCE_GROWTH * grants;
            BitSet counts = TickProbe.countsFrom(space, latest);
            counts.andNot(state.reductions.hiddenCounts().ops());
            if (!counts.isEmpty()) {
                String place = state.code()
                        .instructionOf(counts.nextSetBit(0))
                        .origin()
                        .position();
                throw state.reductions.hide(
                        state.reductions.hiddenCounts().withLoop(counts, "each tick changes the count at " + place));
            }
        }
    }

    /** Whether it is time for the one thorough look, now that the states take so many bytes. */
    public boolean isLookDue(long bytes) {
        int part = EARLY * haste;
        return !hasLooked
                && (state.work.done() > Math.max(Limits.LEAST_WORK, limits.work() / part)
                        || state.store.stateCount() > Math.max(FEWEST_STATES, limits.states() / part)
                        || bytes > limits.bytes() / part);
    }

    /** Starts the search again if that can help, and throws {@link OutOfBounds} if it is sure not to finish. */
    public void look() {
        hasLooked = true;
        loop = GrowingLoop.find(space, graph);
        loop.ifPresent(this::hideCounts);
        // An interrupt may end what a core would go on with by itself.
        if (isEndless() && !state.scenario.isBare()) {
            throw new OutOfBounds("the states never repeat");
        }
        if (isGraded && loop.isPresent() && loop.get().exceeds(space, limits.states(), state.work.left() / EARLY)) {
            throw limits.tooManyStates();
        }
    }

    /** What to give to whole runs, of the work that they would usually have. */
    public long workForRuns(long usual) {
        return seemsEndless ? usual / haste : usual;
    }

    /** The work for random schedules, once the search has been cut short. */
    public long workForWalks() {
        return limits.work() / EARLY / haste / (isEndless() ? EARLY : 1);
    }

    /** Why the search was cut short, with the loop that is to blame if there is one. It may yet start again. */
    public String explain(String reason, boolean hasWorkLeft) {
        loop = loop.or(() -> GrowingLoop.find(space, graph));
        loop.filter(any -> hasWorkLeft).ifPresent(this::hideCounts);
        return reason + loop.map(cause -> ": " + cause.sentence()).orElse("");
    }

    private boolean isEndless() {
        return loop.filter(GrowingLoop::isEndless).isPresent();
    }

    private void hideCounts(GrowingLoop growing) {
        Reductions reductions = state.reductions;
        if (reductions.mayHideCounts() && growing.onlyCounts()) {
            throw reductions.hide(reductions.hiddenCounts().withLoop(growing.counts(), growing.sentence()));
        }
    }
}
