package lockstep.check.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import lockstep.check.counts.HiddenCounts;
import lockstep.check.order.BufferOrder;
import lockstep.check.property.NextAccess;
import lockstep.check.property.Violation;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.check.step.Move;
import lockstep.check.step.Stepper;
import lockstep.kernel.Console;
import lockstep.kernel.Wait;
import lockstep.link.Instruction;
import lockstep.machine.board.Board;

/** Plays turns on a state with no reductions. */
final class Replayer {
    /** In units of a turn. It is well over what the log keeps. */
    private static final int TOLD_AT_EACH_END = 5000;

    final State state;
    final Stepper stepper;

    final Laps laps;
    final Narrator narrator;
    private final List<Integer> guesses = new ArrayList<>();

    /** A turn names a thread that cannot take it. */
    static final class Misfit extends RuntimeException {
        private static final long serialVersionUID = 1;

        Misfit() {
            super(null, null, false, false);
        }
    }

    /** Takes the machine from the schedule, and the program from the scenario. */
    Replayer(Scenario scenario, Schedule schedule, Console console, boolean echoes) {
        this.state = State.forReplay(schedule.appliedTo(scenario));
        this.stepper = new Stepper(state, Optional.empty(), console, echoes);
        this.laps = new Laps(state);
        this.narrator = new Narrator(state, laps, stepper.harness.flatMap(harness -> harness.data));
        stepper.step.listener = narrator;
    }

    /**
     * Plays a turn.
     *
     * @throws Violation.Found if it goes wrong
     */
    void play(Schedule.Turn turn) {
        narrator.skim(false);
        GuestThread thread = thread(turn.thread());
        switch (turn.action()) {
            case RUN -> {
                for (int unit = 0; unit < turn.number(); unit++) {
                    narrator.skim(unit > TOLD_AT_EACH_END && unit < turn.number() - TOLD_AT_EACH_END);
                    run(thread, 0);
                }
            }
            case CHOOSE -> run(thread, turn.number());
            case DRAIN -> IntStream.range(0, turn.number()).forEach(store -> drain(thread));
            case OVERTAKE -> require(!state.isOver() && stepper.tryToDrain(thread, turn.number()));
            case GUESS -> guesses.add(turn.number());
            case AHEAD, FAIL -> {
                require(!state.isOver());
                boolean fails = turn.action() == Schedule.Action.FAIL;
                stepper.follow(
                        thread,
                        stepper.planFor(thread, guesses, turn.number(), fails).orElseThrow(Misfit::new));
                guesses.clear();
            }
            case RETIRE -> {
                while (!thread.buffer.isEmpty()) {
                    drain(thread);
                }
                make(
                        new Move(Move.Kind.RETIRE, thread.id, 0),
                        thread.phase != GuestThread.Phase.ENDED && stepper.candidates.mayRetire(thread));
            }
            case WAKE -> make(new Move(Move.Kind.WAKE, thread.id, 0), state.waitOf(thread) instanceof Wait.Futex);
            case INTERRUPT -> {
                require(state.scenario.isBare() && turn.number() < Board.Source.ALL.size());
                make(Move.interrupt(thread.id, Board.Source.ALL.get(turn.number()), 0), thread.phase.runsCode());
                require(stepper.step.isInterrupted);
            }
            case WAIT -> {
                thread.overtaken = thread.phase == GuestThread.Phase.CALLING ? 0 : GuestThread.NOT_WAITING;
                narrator.remark(thread, "is waiting");
            }
            case STUCK -> laps.stuck(thread);
            case COUNT -> laps.countIn((long) turn.number() * HiddenCounts.WORD);
            case RACE -> race(thread, thread(turn.number()));
            case LOOP -> {
                laps.begin();
                narrator.lapBegins(thread);
            }
        }
    }

    boolean mayRunAhead(int thread, List<Integer> ways, int position) {
        return stepper.planFor(thread(thread), ways, position, false).isPresent();
    }

    /** Throws the violation that the turns have led to without any move going wrong, if there is one. */
    void checkProgress() {
        if (state.isOver()) {
            return;
        }
        if (stepper.candidates.hasFinished()) {
            state.ownKernel().powerOff();
            return;
        }
        if (state.scenario.isBare()
                ? stepper.candidates.isAtRest()
                : state.threads.stream().noneMatch(state::isAwake)) {
            stepper.properties.stalled(Optional.empty());
        }
        laps.closed().ifPresent(lap -> stepper.properties.stalled(Optional.of(lap)));
    }

    private GuestThread thread(int id) {
        if (id >= state.threads.size()) {
            throw new Misfit();
        }
        return state.threads.get(id);
    }

    /** Either could go first, so the one that is shown first must not keep the other from storing. */
    private void race(GuestThread first, GuestThread second) {
        long reserved = state.reservations.addressOf(second.id);
        NextAccess ofFirst = nextAccess(first);
        if (reserved != 0) {
            state.reservations.reserve(second.id, reserved);
        }
        stepper.properties.collided(ofFirst, nextAccess(second));
    }

    private NextAccess nextAccess(GuestThread thread) {
        Instruction place = thread.context.nearestUserInstruction(state.code());
        run(thread, 0);
        return new NextAccess(thread.id, place, List.copyOf(stepper.step.accesses), false);
    }

    private void run(GuestThread thread, int choice) {
        Move move = new Move(Move.Kind.RUN, thread.id, choice);
        while (!make(move, state.isAwake(thread))) {
            require(stepper.tryToDrain(
                    thread, new BufferOrder(thread.buffer).firstNeededFor(stepper.step.blockingEntry)));
        }
    }

    private void drain(GuestThread thread) {
        make(Move.drain(thread.id), !thread.buffer.isEmpty());
    }

    private boolean make(Move move, boolean isPossible) {
        require(isPossible && !state.isOver());
        return stepper.make(move);
    }

    private static void require(boolean fits) {
        if (!fits) {
            throw new Misfit();
        }
    }
}
