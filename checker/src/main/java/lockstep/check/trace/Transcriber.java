package lockstep.check.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import lockstep.check.property.Violation;
import lockstep.check.scenario.LockTest;
import lockstep.check.scenario.Scenario;
import lockstep.check.search.StateSpace;
import lockstep.check.search.Witness;
import lockstep.check.state.GuestThread;
import lockstep.check.step.Move;
import lockstep.check.step.Stepper;
import lockstep.kernel.Console;
import lockstep.memory.StoreBuffer;

/** Turns a search's moves into a schedule, by making each beside a player that has no reductions. */
public final class Transcriber {
    private final StateSpace space;
    private final Stepper stepper;
    private final Replayer player;
    private final List<Schedule.Turn> turns = new ArrayList<>();

    public Transcriber(StateSpace space, Console input) {
        this.space = space;
        this.stepper = space.stepper;
        this.player = new Replayer(space.world.question, input, false);
    }

    public Schedule transcribe(Witness witness) {
        space.codec.decode(space.start, space.world);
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
            // The player has come to the violation, so the schedule is complete.
        }
        return schedule();
    }

    private Schedule schedule() {
        Scenario question = space.world.question;
        String lock = question.lock().map(LockTest::name).orElse("");
        return new Schedule(
                question.model(),
                question.sharesCores() ? question.cores() : 0,
                question.launch().threads().orElse(0),
                lock,
                turns);
    }

    private void follow(Move move) {
        int thread = move.thread();
        long oldest = oldestStoreOf(thread);
        boolean goesWrong = !makes(move);
        addTurnsOf(move, oldest);
        if (!goesWrong && space.beginsToSpin(thread)) {
            goRound(thread);
            space.world.strands.get(thread).beginWaiting();
        }
        if (space.world.strands.get(thread).overtaken == 0
                && player.world.strands.get(thread).overtaken == GuestThread.NOT_WAITING) {
            add(thread, Schedule.Action.WAIT, 0);
        }
    }

    /** Shows one lap of a spin. */
    private void goRound(int thread) {
        int start = space.spins.situationOf(thread);
        do {
            long oldest = oldestStoreOf(thread);
            addTurnsOf(space.spins.advance(thread), oldest);
        } while (space.spins.situationOf(thread) != start);
    }

    private long oldestStoreOf(int thread) {
        StoreBuffer buffer = space.world.strands.get(thread).buffer;
        return buffer.isEmpty() ? 0 : buffer.address(0);
    }

    /** The move has just been made. {@code oldest} is the address of the first store that was buffered before it. */
    private void addTurnsOf(Move move, long oldest) {
        int thread = move.thread();
        switch (move.kind()) {
            case RETIRE -> add(thread, Schedule.Action.RETIRE, 0);
            case DRAIN -> {
                // The player's buffer also holds stores to the stack, which the search left out.
                StoreBuffer whole = player.world.strands.get(thread).buffer;
                int ahead = (int) IntStream.range(0, whole.count())
                        .takeWhile(entry -> whole.address(entry) != oldest)
                        .count();
                add(thread, Schedule.Action.DRAIN, Math.min(ahead + 1, whole.count()));
            }
            case RUN -> {
                boolean chooses = move.choice() != 0 && space.world.alternatives > 1;
                add(thread, Schedule.Action.RUN, chooses ? stepper.unitsBeforeVisible : stepper.units);
                if (chooses) {
                    add(thread, Schedule.Action.CHOOSE, move.choice());
                    add(thread, Schedule.Action.RUN, stepper.units - stepper.unitsBeforeVisible - 1);
                }
            }
        }
    }

    private void approachAccess(int thread) {
        long[] here = space.codec.fingerprint(space.world);
        makes(Move.run(thread));
        add(thread, Schedule.Action.RUN, stepper.unitsBeforeVisible);
        space.codec.decode(here, space.world);
    }

    private boolean makes(Move move) {
        try {
            return stepper.make(move);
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
        player.play(new Schedule.Turn(thread, action, number));
    }
}
