package lockstep.check.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import lockstep.bytecode.Fault;
import lockstep.check.property.Violation;
import lockstep.check.scenario.OutOfBounds;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.check.step.Move;
import lockstep.kernel.Console;
import lockstep.kernel.Inspectable;
import lockstep.provenance.ThreadNames;

/**
 * A schedule that has been played.
 *
 * @param fitted whether every turn could be taken; if not, the program is not the one that the schedule was made for
 * @param status the program's own, if it ended
 * @param reorderings under a weak model, those that are to blame for what no interleaving could do
 * @param state how things stood at the end
 */
public record Replay(
        Optional<Violation> violation,
        List<Event> events,
        List<Reordering> reorderings,
        boolean fitted,
        OptionalInt status,
        long instructions,
        Inspectable state,
        ThreadNames threads) {
    /** If the schedule ends and the program does not, threads take turns for so many units. */
    private static final int MOST_FURTHER_UNITS = 2_000_000;

    private static final int UNITS_PER_INTERRUPT = 1009;

    /** Plays a schedule, and then lets the threads take turns if nothing has gone wrong. */
    public static Replay of(Scenario scenario, Schedule schedule, Console console, boolean echoes) {
        Replayer replayer = new Replayer(scenario, schedule, console, echoes);
        List<Event> events = new ArrayList<>();
        boolean fitted = true;
        Optional<Violation> violation = Optional.empty();
        try {
            fitted = playAll(replayer, schedule);
            events.addAll(replayer.narrator.take());
            if (fitted) {
                replayer.checkProgress();
            }
            finish(replayer);
        } catch (Violation.Found e) {
            violation = Optional.of(e.violation());
        } catch (OutOfBounds e) {
            // The program is taken to be still running.
        }
        events.addAll(replayer.narrator.take());
        State state = replayer.state;
        for (GuestThread thread : state.threads) {
            while (!thread.buffer.isEmpty()) {
                drainUnlessProtected(state, thread);
            }
        }
        return new Replay(
                violation,
                events,
                CriticalCycles.in(replayer.narrator.order),
                fitted,
                state.kernel().exitStatus(),
                replayer.stepper.interpreter.instructions(),
                state,
                state.provenance.orElseThrow().threads);
    }

    /** The page of a store may have gone while it waited. */
    private static void drainUnlessProtected(State state, GuestThread thread) {
        try {
            state.drain(thread, 0);
        } catch (Fault protection) {
            thread.buffer.removeOldest();
        }
    }

    private static boolean playAll(Replayer replayer, Schedule schedule) {
        try {
            schedule.turns().forEach(replayer::play);
            return true;
        } catch (Replayer.Misfit e) {
            return false;
        }
    }

    /** Of these turns, only one that goes wrong is told. */
    private static void finish(Replayer replayer) {
        replayer.laps.forget();
        for (int unit = 0; unit < MOST_FURTHER_UNITS && !replayer.state.isOver(); unit++) {
            List<Move> moves = replayer.stepper.candidates.moves();
            if ((moves.isEmpty() || unit % UNITS_PER_INTERRUPT == UNITS_PER_INTERRUPT - 1) && interrupts(replayer)) {
                continue;
            }
            if (moves.isEmpty()) {
                replayer.checkProgress();
                return;
            }
            Move move = moves.stream()
                    .filter(each -> each.kind() != Move.Kind.RUN)
                    .findFirst()
                    .orElse(moves.get(unit % moves.size()));
            Schedule.Action action = switch (move.kind()) {
                case RUN, AHEAD -> Schedule.Action.RUN;
                case DRAIN, OVERTAKE -> Schedule.Action.DRAIN;
                case RETIRE -> Schedule.Action.RETIRE;
                case WAKE -> Schedule.Action.WAKE;
                case INTERRUPT -> throw new IllegalStateException("an interrupt is never the only way on");
            };
            replayer.play(new Schedule.Turn(move.thread(), action, 1));
            replayer.narrator.take();
        }
    }

    /** Gives a bare machine's cores the interrupts that they can take now. Returns whether there were any. */
    private static boolean interrupts(Replayer replayer) {
        boolean any = false;
        for (Move move : replayer.stepper.candidates.interrupts()) {
            any |= replayer.stepper.make(move);
        }
        if (any) {
            replayer.narrator.take();
        }
        return any;
    }
}
