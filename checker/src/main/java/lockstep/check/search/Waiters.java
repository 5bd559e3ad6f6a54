package lockstep.check.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import lockstep.check.graph.BusyWaits;
import lockstep.check.graph.Graph;
import lockstep.check.property.Violation;
import lockstep.check.scenario.Primitive;
import lockstep.check.space.Conduct;
import lockstep.check.space.StateSpace;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.check.step.Move;
import lockstep.check.step.StepListener;
import lockstep.link.Code;
import lockstep.link.Instruction;

/** Finds a way in which a thread that waits in confined code does not sleep. */
final class Waiters {
    /** A wait that returns so often in a row, with nobody about, will go on doing so. */
    private static final int EARLY_RETURNS = 8;

    private static final int MOST_MOVES = 10_000;

    private final StateSpace space;
    private final State state;
    private final Graph graph;

    Waiters(StateSpace space, Graph graph) {
        this.space = space;
        this.state = space.state;
        this.graph = graph;
    }

    Optional<Conduct> restlessness() {
        return spin().<Conduct>map(Conduct.Spins::new).or(this::polling);
    }

    /** Where a thread can spin, while every thread that is outside the confined code stays there. */
    private Optional<Instruction> spin() {
        List<Integer> ops = new ArrayList<>();
        StepListener noting = new StepListener() {
            @Override
            public void after(GuestThread thread, int op, List<Event.Access> accesses) {
                ops.add(op);
            }
        };
        new BusyWaits(graph, this::restingAt).moves().forEach((id, move) -> {
            space.codec.decode(id);
            space.listening(noting, () -> space.stepper.make(move));
        });
        Code code = state.code();
        return ops.stream()
                .min(Comparator.comparing((Integer op) -> !code.isConfined(op)).thenComparingInt(op -> op))
                .map(code::instructionOf);
    }

    private long restingAt(int id) {
        space.codec.decode(id);
        long resting = 0;
        for (GuestThread thread : state.threads) {
            boolean rests = !thread.phase.runsCode() || state.code().isOutsideConfined(thread.context.pc);
            resting |= rests ? Move.run(thread.id).actor() : 0;
        }
        return resting;
    }

    /** A wait on a condition may return early, and then it is the loop of its caller that spins. */
    private Optional<Conduct> polling() {
        boolean mayReturnEarly = state.scenario
                .test()
                .filter(test -> test.primitive() == Primitive.CONDITION)
                .isPresent();
        for (int id = 0; mayReturnEarly && id < state.store.stateCount(); id++) {
            space.codec.decode(id);
            Optional<GuestThread> lone = state.threads.stream()
                    .filter(thread -> thread.phase == GuestThread.Phase.OUTSIDE && state.isAwake(thread))
                    .findFirst();
            if (lone.isPresent() && isQuiet() && keepsReturning(lone.get())) {
                return Optional.of(new Conduct.Polls());
            }
        }
        return Optional.empty();
    }

    private boolean isQuiet() {
        return state.threads.stream()
                .allMatch(thread -> thread.buffer.isEmpty()
                        && (thread.phase == GuestThread.Phase.OUTSIDE || !state.isAwake(thread)));
    }

    /** A thread that is left to its first choices takes the mutex and waits, round after round. */
    private boolean keepsReturning(GuestThread thread) {
        int enough = thread.roundsDone + EARLY_RETURNS;
        try {
            for (int moves = 0; moves < MOST_MOVES && thread.roundsDone < enough && state.isAwake(thread); moves++) {
                space.stepper.advance(thread);
            }
        } catch (Violation.Found beyondTheTestsRounds) {
            return false;
        }
        return thread.roundsDone == enough;
    }
}
