package lockstep.check.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import lockstep.check.graph.FairCycles;
import lockstep.check.graph.Graph;
import lockstep.check.graph.Routes;
import lockstep.check.property.NextAccess;
import lockstep.check.scenario.Limits;
import lockstep.check.scenario.OutOfBounds;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.check.state.StateCodec;
import lockstep.check.step.Move;
import lockstep.check.step.Stepper;
import org.jspecify.annotations.Nullable;

/** Visits every state of a space, the nearest first, until one shows a violation or a limit is reached. */
public final class Search {
    private static final int STATES_BETWEEN_REPORTS = 1 << 14;

    /** Once this part of a limit is used up, the search looks for a loop that would use up the rest. */
    private static final int EARLY = 10;

    private final StateSpace space;
    private final State state;
    private final Stepper stepper;
    private final StateCodec codec;
    private final Settings settings;
    private final Observations observations;
    private final @Nullable RaceFinder races;
    private final Graph graph = new Graph();
    private final Successors successors;
    private final Endings endings;

    /** The first violation that is not a race. */
    private @Nullable Witness found;

    private boolean hasLookedForLoop;
    private Optional<GrowingLoop> loop = Optional.empty();

    /**
     * What a search came to.
     *
     * @param cutShort why it did not visit every state, if it did not
     * @param synchronisation where the words start that a search for races took as synchronisation
     */
    public record Result(
            int states,
            Optional<Witness> witness,
            Optional<String> cutShort,
            Outcomes outcomes,
            Observations observations,
            List<Long> synchronisation) {}

    public Search(StateSpace space, Settings settings) {
        this.space = space;
        this.state = space.state;
        this.stepper = space.stepper;
        this.codec = space.codec;
        this.settings = settings;
        this.successors = new Successors(space, settings.reduces());
        this.endings = new Endings(state, settings);
        this.observations = new Observations(state);
        this.races = state.scenario.findsRaces() ? new RaceFinder(space, this::routeTo) : null;
        stepper.step.listener = observations;
    }

    /** The work that it may do has been allowed already. What it does after the last state is bounded by itself. */
    public Result run() {
        Optional<String> cutShort = Optional.empty();
        try {
            visitAll();
        } catch (OutOfBounds e) {
            cutShort = Optional.of(e.reason());
        }
        int states = codec.stateCount();
        state.work.allow(Long.MAX_VALUE);
        Optional<Witness> witness =
                (races == null ? Optional.<Witness>empty() : races.judge()).or(() -> Optional.ofNullable(found));
        if (witness.isEmpty() && settings.demandsProgress()) {
            witness = FairCycles.find(graph).map(this::lasso);
        }
        if (witness.isEmpty() && cutShort.isEmpty() && space.spins.gaveUp()) {
            cutShort = Optional.of("a thread loops for so long that it is not known whether it waits");
        }
        if (witness.isEmpty() && cutShort.isPresent() && settings.demandsProgress()) {
            cutShort = cutShort.map(this::explained);
            long work = settings.limits().work() / EARLY / (isEndless() ? EARLY : 1);
            witness = new RandomWalks(space, settings.seed()).run(work);
        }
        return new Result(
                states,
                witness,
                cutShort,
                endings.outcomes(graph),
                observations,
                races == null ? List.of() : races.synchronisation());
    }

    /** A race that comes first is the better report, so another violation waits until the suspects are judged. */
    private void visitAll() {
        for (int id = space.start; id < codec.stateCount(); id++) {
            checkLimits(id);
            expand(id);
            if (races != null && races.isDue() && races.judge().isPresent()) {
                return;
            }
            if (found != null && (races == null || !races.hasSuspects())) {
                return;
            }
        }
    }

    private void checkLimits(int id) {
        Limits limits = settings.limits();
        long bytes = codec.bytes()
                + graph.bytes()
                + successors.bytes()
                + space.spins.bytes()
                + (races == null ? 0 : races.bytes());
        if (codec.stateCount() > limits.states()) {
            throw new OutOfBounds("there are more than " + limits.states() + " states");
        }
        if (bytes > limits.bytes()) {
            throw new OutOfBounds("the states need more than " + (limits.bytes() >> 20) + " MiB");
        }
        boolean isLong = state.work.done() > Math.max(Limits.LEAST_WORK, limits.work() / EARLY)
                || codec.stateCount() > Math.max(STATES_BETWEEN_REPORTS, limits.states() / EARLY)
                || bytes > limits.bytes() / EARLY;
        if (isLong && !hasLookedForLoop) {
            hasLookedForLoop = true;
            loop = GrowingLoop.find(space);
            if (isEndless()) {
                throw new OutOfBounds("the states never repeat");
            }
        }
        if (id % STATES_BETWEEN_REPORTS == STATES_BETWEEN_REPORTS - 1) {
            settings.progress().accept(codec.stateCount());
        }
    }

    private boolean isEndless() {
        return loop.filter(GrowingLoop::isEndless).isPresent();
    }

    private String explained(String reason) {
        loop = loop.or(() -> GrowingLoop.find(space));
        return reason + loop.map(cause -> ": " + cause.sentence()).orElse("");
    }

    private void expand(int id) {
        codec.decode(id);
        if (state.isOver()) {
            endings.add(id);
            graph.finishState(0);
            return;
        }
        List<Move> candidates = stepper.candidates();
        long able = 0;
        for (GuestThread thread : state.threads) {
            // A thread with an empty buffer has nothing to wait for but a core.
            able |= state.isAwake(thread) && thread.buffer.isEmpty()
                    ? Move.run(thread.id).actor()
                    : 0;
        }
        List<NextAccess> sides = new ArrayList<>(0);
        for (Move candidate : candidates) {
            able |= tryAlternatives(id, candidate, sides) ? candidate.actor() : 0;
        }
        graph.finishState(able);
        if (candidates.isEmpty() && settings.demandsProgress() && found == null) {
            found = Witness.of(routeTo(id));
        }
        if (races != null) {
            addSidesWithoutCores(id, sides);
            races.examine(id, sides);
        }
    }

    /** Holding interrupts off protects a word only from threads that do the same before they touch it. */
    private void addSidesWithoutCores(int id, List<NextAccess> sides) {
        codec.decode(id);
        for (GuestThread thread : stepper.keptFromCores()) {
            codec.decode(id);
            successors.make(Move.run(thread.id)).side().ifPresent(sides::add);
        }
    }

    /** Returns whether the move can be made. */
    private boolean tryAlternatives(int id, Move candidate, List<NextAccess> sides) {
        int alternatives = 1;
        for (int choice = 0; choice < alternatives; choice++) {
            Move move = choice == 0 ? candidate : new Move(candidate.kind(), candidate.thread(), choice);
            Successors.Transition transition = successors.of(id, move);
            if (transition.result() == Successors.Result.BLOCKED) {
                return false;
            }
            alternatives = transition.alternatives();
            if (choice == 0 && transition.side().isPresent()) {
                sides.add(transition.side().get());
            }
            if (transition.result() == Successors.Result.MOVES) {
                graph.addEdge(move, successors.target(), transition.mayRepeat(), transition.printed());
            } else if (found == null) {
                found = Witness.of(
                        Stream.concat(routeTo(id).stream(), Stream.of(move)).toList());
            }
        }
        return true;
    }

    private Witness lasso(BitSet component) {
        Routes.Route stem = Routes.find(graph, space.start, component::get, edge -> true);
        return new Witness(stem.moves(), FairCycles.lap(graph, component, stem.end()), List.of());
    }

    private List<Move> routeTo(int goal) {
        return Routes.find(graph, space.start, id -> id == goal, edge -> true).moves();
    }
}
