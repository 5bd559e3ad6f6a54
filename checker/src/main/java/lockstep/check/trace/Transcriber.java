package lockstep.check.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import lockstep.check.property.Violation;
import lockstep.check.scenario.Scenario;
import lockstep.check.search.StateSpace;
import lockstep.check.search.Witness;
import lockstep.check.state.GuestThread;
import lockstep.check.step.Move;
import lockstep.check.step.Step;
import lockstep.check.step.StepListener;
import lockstep.kernel.Console;
import lockstep.memory.StoreBuffer;

/** Turns a search's moves into a schedule, by making each beside a replay that has no reductions. */
public final class Transcriber {
    private final StateSpace space;
    private final Step step;
    private final Replayer replayer;
    private final List<Schedule.Turn> turns = new ArrayList<>();

    /** For each thread, the address of the oldest store that the search has in its buffer. */
    private final long[] oldestStores = new long[Scenario.MAX_THREADS];

    public Transcriber(StateSpace space, Console input) {
        this.space = space;
        this.step = space.stepper.step;
        this.replayer = new Replayer(space.state.scenario, Schedule.of(space.state.scenario, List.of()), input, false);
        replayer.stepper.step.listener = StepListener.NONE;
    }

    public Schedule transcribe(Witness witness) {
        space.codec.decode(space.start);
        try {
            witness.moves().forEach(this::follow);
            if (!witness.lap().isEmpty()) {
                add(witness.lap().get(0).thread(), Schedule.Action.LOOP, 0);
                witness.lap().forEach(this::follow);
            }
            if (!witness.racers().isEmpty()) {
                witness.racers().forEach(this::approachAccess);
                add(
                        witness.racers().get(0),
                        Schedule.Action.RACE,
                        witness.racers().get(1));
            }
        } catch (Violation.Found e) {
            // The replay has come to the violation, so the schedule is complete.
        }
        return Schedule.of(space.state.scenario, turns);
    }

    private void follow(Move move) {
        GuestThread thread = space.state.threads.get(move.thread());
        boolean goesWrong = !makes(move);
        addTurnsOf(move);
        if (!goesWrong && space.beginsToSpin(thread)) {
            // Show one lap of the spin.
            space.spins.goRound(thread, this::addTurnsOf);
            thread.beginWaiting();
        }
        if (thread.overtaken == 0 && replayer.state.threads.get(thread.id).overtaken == GuestThread.NOT_WAITING) {
            add(thread.id, Schedule.Action.WAIT, 0);
        }
    }

    /** The move has just been made. */
    private void addTurnsOf(Move move) {
        int thread = move.thread();
        switch (move.kind()) {
            case RETIRE -> add(thread, Schedule.Action.RETIRE, 0);
            case DRAIN -> {
                // The replay's buffer also holds stores to the stack, which the search left out.
                StoreBuffer whole = replayer.state.threads.get(thread).buffer;
                int ahead = (int) IntStream.range(0, whole.count())
                        .takeWhile(entry -> whole.address(entry) != oldestStores[thread])
                        .count();
                add(thread, Schedule.Action.DRAIN, Math.min(ahead + 1, whole.count()));
            }
            case RUN -> {
                boolean chooses = move.choice() != 0 && step.alternatives > 1;
                add(thread, Schedule.Action.RUN, chooses ? step.unitsBeforeVisible : step.units);
                if (chooses) {
                    add(thread, Schedule.Action.CHOOSE, move.choice());
                    add(thread, Schedule.Action.RUN, step.units - step.unitsBeforeVisible - 1);
                }
            }
        }
        for (GuestThread each : space.state.threads) {
            // Stores to its stack keep a thread on its core in the replay, where the search has let it be moved.
            GuestThread replayed = replayer.state.threads.get(each.id);
            if (each.hart != replayed.hart && each.buffer.isEmpty()) {
                add(each.id, Schedule.Action.DRAIN, replayed.buffer.count());
            }
        }
        StoreBuffer buffer = space.state.threads.get(thread).buffer;
        oldestStores[thread] = buffer.isEmpty() ? 0 : buffer.address(0);
    }

    private void approachAccess(int thread) {
        long[] here = space.codec.save();
        makes(Move.run(thread));
        add(thread, Schedule.Action.RUN, step.unitsBeforeVisible);
        space.codec.restore(here);
    }

    private boolean makes(Move move) {
        try {
            return space.stepper.make(move);
        } catch (Violation.Found e) {
            return false;
        }
    }

    private void add(int thread, Schedule.Action action, int number) {
        boolean isCounted = action == Schedule.Action.RUN || action == Schedule.Action.DRAIN;
        if (isCounted && number == 0) {
            return;
        }
        Schedule.Turn last = turns.isEmpty() ? null : turns.get(turns.size() - 1);
        boolean continues = isCounted && last != null && last.thread() == thread && last.action() == action;
        turns.add(new Schedule.Turn(
                thread,
                action,
                number + (continues ? turns.remove(turns.size() - 1).number() : 0)));
        replayer.play(new Schedule.Turn(thread, action, number));
    }
}
