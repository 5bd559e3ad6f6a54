package lockstep.check.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import lockstep.check.graph.FairCycles;
import lockstep.check.graph.Graph;
import lockstep.check.graph.Routes;
import lockstep.check.graph.Stoppages;
import lockstep.check.graph.Traps;
import lockstep.check.harness.Harness;
import lockstep.check.scenario.Platform;
import lockstep.check.scenario.Scenario;
import lockstep.check.space.StateSpace;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.check.step.Move;
import lockstep.kernel.Wait;
import lockstep.object.Role;

/** Finds the ways in which the threads of an explored graph get nowhere, and the moves that show them. */
final class Stalls {
    private final StateSpace space;
    private final State state;
    private final Graph graph;

    Stalls(StateSpace space, Graph graph) {
        this.space = space;
        this.state = space.state;
        this.graph = graph;
    }

    /** No thread can move in a state. That is wrong, unless a contract lets them all wait. */
    Optional<Witness> standstill(int id) {
        if (mayStall(id)) {
            return Optional.empty();
        }
        List<Move> moves = new ArrayList<>(Routes.to(graph, space.start, id));
        moves.addAll(fallAsleep(id, 0));
        return Optional.of(Witness.of(moves));
    }

    /**
     * A fair cycle. A call that is merged with its release hides that others had to wait, and so whether one is fair.
     *
     * @param mayHideWaits whether to search again without such calls if there are other cycles
     */
    Optional<Witness> fairCycle(boolean mayHideWaits) {
        FairCycles cycles = new FairCycles(graph, this::mayStall);
        if (mayHideWaits && cycles.nearest().isEmpty() && cycles.hasCycle()) {
            throw state.reductions.keepCallsApart();
        }
        return cycles.nearest().map(component -> lasso(component, graph::mayRepeat, List.of()));
    }

    /** The states of a bare machine in which nothing goes on, unless a timer ticks. */
    BitSet awaitingTicks() {
        Stoppages stoppages = new Stoppages(graph);
        state.work.add(stoppages.work());
        return stoppages.awaitingTicks();
    }

    /** Where its cores get nowhere, however often their timers tick. If there is no way out, all of them are stuck. */
    Optional<Witness> stoppage() {
        Stoppages stoppages = new Stoppages(graph);
        List<Integer> cores =
                IntStream.range(0, state.scenario.processors()).boxed().toList();
        return stoppages
                .trap()
                .map(trap -> lasso(trap, graph::isCertain, cores))
                .or(() -> stoppages.fairCycle().map(cycle -> lasso(cycle, graph::mayRepeat, List.of())));
    }

    /** Threads that can never go on, while the program does. */
    Optional<Witness> stuckThreads() {
        Optional<Witness> stuck = Traps.find(
                        graph, (id, busy) -> !stuckAt(id, busy).isEmpty())
                .map(trap -> lasso(trap.states(), graph::isCertain, stuckAt(trap.judged(), trap.busy())));
        if (stuck.isPresent() && !state.reductions.sharedCountWords().isEmpty()) {
            // To keep a count in shared memory may be all the work that a thread is meant to do.
            throw state.reductions.keepCounts();
        }
        return stuck;
    }

    private boolean mayStall(int id) {
        space.codec.decode(id);
        retire();
        return state.isOver() || space.stepper.harness.filter(Harness::mayStall).isPresent();
    }

    /** Makes the moves that the search has left out, of the threads that could retire, and returns them. */
    private List<Move> retire() {
        List<Move> moves = new ArrayList<>();
        for (long rest = state.reductions.retiresLazily() ? space.stepper.candidates.freeToRetire() : 0;
                rest != 0;
                rest &= rest - 1) {
            moves.add(new Move(Move.Kind.RETIRE, Long.numberOfTrailingZeros(rest), 0));
        }
        moves.forEach(space.stepper::make);
        return moves;
    }

    private Witness lasso(BitSet component, IntPredicate isAllowed, List<Integer> stuck) {
        Routes.Route stem = Routes.find(graph, space.start, component::get, edge -> true);
        List<Move> moves = new ArrayList<>(stem.moves());
        moves.addAll(fallAsleep(
                stem.end(), component.stream().mapToLong(graph::ableAt).reduce(0, (first, second) -> first | second)));
        return Witness.ofLap(moves, FairCycles.lap(graph, component, stem.end(), isAllowed), stuck);
    }

    /** Lets the threads that wait at calls of the library go to sleep there, but for some actors. Returns the moves. */
    private List<Move> fallAsleep(int id, long others) {
        space.codec.decode(id);
        List<Move> moves = retire();
        for (Move move : space.stepper.candidates.moves()) {
            if ((others & move.actor()) == 0 && move.kind() == Move.Kind.RUN && space.stepper.make(move)) {
                if (state.isAwake(state.threads.get(move.thread()))) {
                    // It spins, and only a search of the routine's instructions has its lap.
                    throw state.reductions.expose(space.stepper.step.lock);
                }
                moves.add(move);
            }
        }
        return moves;
    }

    /** To join a thread that never ends is the usual way to wait for ever, unless that leads round to the joiner. */
    private List<Integer> stuckAt(int id, int working) {
        int busy = working | idlersAt(id, ~working);
        fallAsleep(id, graph.ableAt(id) | Integer.toUnsignedLong(busy));
        return state.threads.stream()
                .filter(thread -> thread.phase != GuestThread.Phase.ENDED && (busy >>> thread.id & 1) == 0)
                .filter(thread -> !thread.isHalted || space.stepper.candidates.waitsAtHalt(thread))
                .filter(thread -> joinedBy(thread).isEmpty() || joinsItself(thread))
                .map(thread -> thread.id)
                .toList();
    }

    /** A bit for each of some threads that goes round a loop with no way out. */
    private int idlersAt(int id, int threads) {
        int idlers = 0;
        // A thread whose buffer can drain is only waiting for that.
        int moving = (int) (graph.ableAt(id) | graph.ableAt(id) >>> Scenario.MAX_THREADS);
        for (int rest = moving & threads & (state.scenario.isBare() ? (1 << Platform.MAX_CORES) - 1 : -1);
                rest != 0;
                rest &= rest - 1) {
            space.codec.decode(id);
            idlers |= Idling.isIdle(space, state.threads.get(Integer.numberOfTrailingZeros(rest)))
                    ? Integer.lowestOneBit(rest)
                    : 0;
        }
        return idlers;
    }

    private boolean joinsItself(GuestThread thread) {
        Optional<GuestThread> next = joinedBy(thread);
        for (int i = 0;
                i < state.threads.size()
                        && next.filter(other -> other != thread).isPresent();
                i++) {
            next = next.flatMap(this::joinedBy);
        }
        return next.filter(other -> other == thread).isPresent();
    }

    private Optional<GuestThread> joinedBy(GuestThread thread) {
        if (state.waitOf(thread) instanceof Wait.Futex wait
                && state.code().instructionOf(thread.context.pc).has(Role.JOIN)) {
            long tid = state.memory().read(wait.ownerAddress(), Integer.BYTES);
            return state.threads.stream().filter(other -> other.id + 1 == tid).findFirst();
        }
        return Optional.empty();
    }
}
