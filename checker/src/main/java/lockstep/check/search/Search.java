package lockstep.check.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import lockstep.check.Checker;
import lockstep.check.Verdict;
import lockstep.check.property.Races;
import lockstep.check.property.Violation;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.check.state.StateCodec;
import lockstep.check.step.Move;
import lockstep.check.step.Stepper;

/** Visits every state of a space, the nearest first, until one shows a violation or a limit is reached. */
public final class Search {
    private static final int STATES_BETWEEN_REPORTS = 1 << 14;

    public final Set<Verdict.Outcome> outcomes = new LinkedHashSet<>();

    /** Why the search was cut short, if it was. */
    public Optional<String> cutShort = Optional.empty();

    private final StateSpace space;
    private final State world;
    private final Stepper stepper;
    private final StateCodec codec;
    private final Checker.Settings settings;
    private final Optional<Races> races;
    private final Graph graph = new Graph();
    private long units;

    public Search(StateSpace space, Checker.Settings settings) {
        this.space = space;
        this.world = space.world;
        this.stepper = space.stepper;
        this.codec = space.codec;
        this.settings = settings;
        this.races = world.question.findsRaces() ? Optional.of(new Races(world.question)) : Optional.empty();
    }

    public Optional<Witness> run() {
        try {
            for (int state = space.start; state < codec.stateCount(); state++) {
                checkLimits(state);
                Optional<Witness> witness = expand(state);
                if (witness.isPresent()) {
                    return witness;
                }
            }
            if (space.spins.gaveUp()) {
                cutShort = Optional.of("a thread loops for so long that it is not known whether it waits");
            }
        } catch (State.OutOfBounds e) {
            cutShort = Optional.of(requireNonNull(e.getMessage()));
        }
        return settings.demandsProgress() ? FairCycles.find(graph).map(this::lasso) : Optional.empty();
    }

    private void checkLimits(int state) {
        Checker.Limits limits = settings.limits();
        if (codec.stateCount() > limits.states()) {
            throw new State.OutOfBounds("there are more than " + limits.states() + " states");
        }
        if (codec.bytes() + graph.bytes() + space.spins.bytes() > limits.bytes()) {
            throw new State.OutOfBounds("the states need more than " + (limits.bytes() >> 20) + " MiB");
        }
        if (units + world.work > limits.instructions()) {
            throw new State.OutOfBounds("the search ran more than " + limits.instructions() + " instructions");
        }
        if (state % STATES_BETWEEN_REPORTS == STATES_BETWEEN_REPORTS - 1) {
            settings.progress().accept(codec.stateCount());
        }
    }

    private Optional<Witness> expand(int state) {
        codec.decode(state, world);
        if (world.isOver()) {
            world.settle();
            outcomes.add(new Verdict.Outcome(
                    world.output,
                    world.kernel.exitStatus().orElseThrow(),
                    settings.values().apply(world)));
            graph.finishState(0);
            return Optional.empty();
        }
        List<Move> candidates = stepper.candidates();
        long able = 0;
        for (GuestThread strand : world.strands) {
            // A thread with an empty buffer has nothing to wait for but a core.
            able |= world.isAwake(strand) && strand.buffer.isEmpty()
                    ? Move.run(strand.id).actor()
                    : 0;
        }
        List<Races.Side> sides = new ArrayList<>();
        for (Move candidate : candidates) {
            int alternatives = 1;
            for (int choice = 0; choice < alternatives; choice++) {
                Move move = new Move(candidate.kind(), candidate.thread(), choice);
                try {
                    codec.decode(state, world);
                    if (stepper.make(move)) {
                        alternatives = world.alternatives;
                        able |= move.actor();
                        addEdge(move, sides);
                    }
                } catch (Violation.Found e) {
                    List<Move> moves = new ArrayList<>(routeTo(state));
                    moves.add(move);
                    return Optional.of(Witness.of(moves));
                }
            }
        }
        graph.finishState(able);
        return candidates.isEmpty() && settings.demandsProgress()
                ? Optional.of(Witness.of(routeTo(state)))
                : race(state, sides);
    }

    private void addEdge(Move move, List<Races.Side> sides) {
        units += stepper.units;
        boolean mayRepeat = !stepper.effects.failedByChance && !stepper.effects.entered;
        if (races.isPresent() && move.choice() == 0) {
            sides.add(new Races.Side(move.thread(), stepper.visibleOp, stepper.visibleAccesses));
        }
        if (space.beginsToSpin(move.thread())) {
            world.strands.get(move.thread()).beginWaiting();
        }
        graph.addEdge(move, codec.encode(world), mayRepeat);
    }

    private Optional<Witness> race(int state, List<Races.Side> sides) {
        for (int i = 0; i < sides.size(); i++) {
            for (Races.Side second : sides.subList(i + 1, sides.size())) {
                if (races.orElseThrow().between(sides.get(i), second).isPresent()) {
                    return Optional.of(new Witness(
                            routeTo(state), List.of(), List.of(sides.get(i).thread(), second.thread())));
                }
            }
        }
        return Optional.empty();
    }

    private Witness lasso(BitSet component) {
        Routes.Route stem = Routes.find(graph, space.start, component::get, edge -> true);
        return new Witness(stem.moves(), FairCycles.lap(graph, component, stem.end()), List.of());
    }

    private List<Move> routeTo(int goal) {
        return Routes.find(graph, space.start, state -> state == goal, edge -> true)
                .moves();
    }
}
