package lockstep.check.trace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import lockstep.bytecode.Fault;
import lockstep.bytecode.Opcode;
import lockstep.check.counts.HiddenCounts;
import lockstep.check.lookahead.Early;
import lockstep.check.order.BufferOrder;
import lockstep.check.order.Slot;
import lockstep.check.property.Violation;
import lockstep.check.scenario.Scenario;
import lockstep.check.search.Witness;
import lockstep.check.space.StateSpace;
import lockstep.check.state.GuestThread;
import lockstep.check.step.Move;
import lockstep.check.step.Step;
import lockstep.check.step.StepListener;
import lockstep.kernel.Console;
import lockstep.link.Code;
import lockstep.machine.board.Board;
import lockstep.memory.MemoryModel;
import lockstep.memory.StoreBuffer;
import lockstep.sanitize.SanitizerOptions;
import org.jspecify.annotations.Nullable;

/** Turns a search's moves into a schedule, by making each beside a replay that has no reductions. */
public final class Transcriber {
    private final StateSpace space;
    private final Scenario scenario;
    private final Step step;
    private final Replayer replayer;

    /** The replay is needed only to know what its buffers hold, and who waits. */
    private final boolean isReplayed;

    /** What the moves have come to, if one has gone wrong. */
    private @Nullable Violation violation;

    private final List<Schedule.Turn> turns = new ArrayList<>();
    private final PendingStores pendingStores = new PendingStores();

    private Transcriber(StateSpace space, Scenario scenario, Console input) {
        this.scenario = scenario;
        this.space = space;
        this.isReplayed = scenario.model().buffersStores() || scenario.demandsFairness();
        this.step = space.stepper.step;
        this.replayer = new Replayer(
                scenario, Schedule.of(scenario, List.of()).lookingFor(SanitizerOptions.NONE), input, false);
        replayer.stepper.step.listener = StepListener.NONE;
    }

    public static Schedule transcribe(StateSpace space, Witness witness, Console input) {
        Scenario scenario = space.state.scenario;
        space.stepper.buffersStores(witness.buffersStores());
        // The harness of a weak model makes accesses of its own, which count among the units.
        boolean needsModel =
                witness.buffersStores() || (scenario.isWeak() && scenario.test().isPresent());
        return new Transcriber(space, needsModel ? scenario : scenario.under(MemoryModel.SC), input)
                .transcribe(witness);
    }

    private Schedule transcribe(Witness witness) {
        space.codec.decode(space.start);
        try {
            witness.moves().forEach(this::follow);
            witness.stuck().forEach(thread -> add(thread, Schedule.Action.STUCK, 0));
            if (!witness.lap().isEmpty()) {
                int first = witness.lap().get(0).thread();
                for (long word : space.state.reductions.sharedCountWords()) {
                    add(first, Schedule.Action.COUNT, (int) (word / HiddenCounts.WORD));
                }
                add(first, Schedule.Action.LOOP, 0);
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
        boolean needsSanitizer = violation != null
                && violation.fault().filter(Fault.Kind::needsSanitizer).isPresent();
        return Schedule.of(scenario, turns).lookingFor(needsSanitizer ? scenario.sanitizer() : SanitizerOptions.NONE);
    }

    private void follow(Move move) {
        GuestThread thread = space.state.threads.get(move.thread());
        StepListener listener = scenario.isWeak() ? StepListener.NONE : pendingStores;
        space.listening(listener, () -> make(move));
        addTurnsOf(move);
        if (violation == null && space.beginsToSpin(thread)) {
            // Show one lap of the spin.
            space.listening(listener, () -> space.spins.goRound(thread, this::addTurnsOf));
            thread.beginWaiting();
        }
        if (thread.overtaken == 0 && replayer.state.threads.get(thread.id).overtaken == GuestThread.NOT_WAITING) {
            add(thread.id, Schedule.Action.WAIT, 0);
        }
    }

    /** The move has just been made. */
    private void addTurnsOf(Move move) {
        int thread = move.thread();
        int done = 0;
        for (Map.Entry<Integer, Integer> choice : step.choices.entrySet()) {
            add(thread, Schedule.Action.RUN, choice.getKey() - done);
            add(thread, Schedule.Action.CHOOSE, choice.getValue());
            done = choice.getKey() + 1;
        }
        add(thread, Schedule.Action.RUN, step.units - done);
        if (move.kind() == Move.Kind.RETIRE || move.kind() == Move.Kind.WAKE) {
            add(thread, move.kind() == Move.Kind.RETIRE ? Schedule.Action.RETIRE : Schedule.Action.WAKE, 0);
        }
        if (step.isInterrupted) {
            add(thread, Schedule.Action.INTERRUPT, Board.Source.ALL.indexOf(move.source()));
        }
        if (scenario.isWeak()) {
            addWeakDrains(space.state.threads.get(thread), !step.early.isEmpty());
            addEarly(thread);
        }
        if (isReplayed) {
            addDrains(thread);
        }
    }

    /**
     * Lets the stores leave a buffer of the replay that are not in the search's. Those to private words may stay,
     * unless the thread is about to run ahead.
     */
    private void addWeakDrains(GuestThread thread, boolean privateToo) {
        StoreBuffer whole = replayer.state.threads.get(thread.id).buffer;
        while (!space.state.isOver()) {
            BitSet overdue = overdueIn(whole, thread.buffer);
            int[] wanted = overdue.stream()
                    .filter(entry ->
                            privateToo || !space.state.reductions.isPrivate(whole.address(entry) & -Long.BYTES))
                    .toArray();
            int leading = wanted.length == 0 ? 0 : Math.min(overdue.nextClearBit(0), wanted[wanted.length - 1] + 1);
            OptionalInt overtaker = IntStream.of(wanted)
                    .map(new BufferOrder(whole)::firstNeededFor)
                    .filter(overdue::get)
                    .findFirst();
            if (overtaker.isEmpty()) {
                return;
            }
            add(
                    thread.id,
                    leading > 0 ? Schedule.Action.DRAIN : Schedule.Action.OVERTAKE,
                    leading > 0 ? leading : overtaker.getAsInt());
        }
    }

    /** Of several stores to one place, it is the latest that are still in the search's buffer. */
    private static BitSet overdueIn(StoreBuffer whole, StoreBuffer searched) {
        BitSet overdue = new BitSet();
        int last = searched.count() - 1;
        for (int entry = whole.count() - 1; entry >= 0; entry--) {
            if (last >= 0
                    && whole.address(entry) == searched.address(last)
                    && whole.size(entry) == searched.size(last)) {
                last--;
            } else {
                overdue.set(entry);
            }
        }
        return overdue;
    }

    /** A store to a private word can be held up in the replay by an x86 push of the same word; nothing waits for it. */
    private void addEarly(int thread) {
        List<Integer> guesses = new ArrayList<>();
        for (Early early : step.early) {
            Slot slot = early.slot();
            Opcode opcode = early.op() == Code.NOWHERE
                    ? Opcode.LOAD
                    : space.state.code().op(early.op()).opcode();
            boolean fails = opcode == Opcode.STORE_CONDITIONAL && !slot.is(Slot.WRITES);
            guesses.addAll(early.guesses());
            if (opcode != Opcode.CRITICAL
                    && (opcode != Opcode.STORE
                            || !slot.is(Slot.PRIVATE)
                            || replayer.mayRunAhead(thread, guesses, early.position()))) {
                guesses.forEach(way -> add(thread, Schedule.Action.GUESS, way));
                guesses.clear();
                add(thread, fails ? Schedule.Action.FAIL : Schedule.Action.AHEAD, early.position());
            }
        }
    }

    private void addDrains(int thread) {
        add(thread, Schedule.Action.DRAIN, space.state.isOver() || scenario.isWeak() ? 0 : overdueStores(thread));
        for (GuestThread each : space.state.threads) {
            // Stores to its stack keep a thread on its core in the replay, where the search has let it be moved.
            GuestThread replayed = replayer.state.threads.get(each.id);
            if (each.hart != replayed.hart && !each.hasAccessesInFlight()) {
                add(each.id, Schedule.Action.DRAIN, replayed.buffer.count());
            }
        }
    }

    /**
     * How many stores must leave a buffer of the replay for others to see what they see in the search. That buffer also
     * holds the stores that the search has made at once, and those to private words can stay.
     */
    private int overdueStores(int thread) {
        StoreBuffer whole = replayer.state.threads.get(thread).buffer;
        if (scenario.isBare()) {
            // Its search makes some stores at once that must wait here behind those which it has buffered.
            return Math.min(
                    whole.count(),
                    overdueIn(whole, space.state.threads.get(thread).buffer).nextClearBit(0));
        }
        int pending = pendingStores.of(space.state.threads.get(thread));
        for (int entry = whole.count() - 1; entry >= 0; entry--) {
            if (!space.state.reductions.isPrivate(whole.address(entry) & -Long.BYTES) && pending-- == 0) {
                return entry + 1;
            }
        }
        return 0;
    }

    private void approachAccess(int thread) {
        long[] here = space.codec.save();
        make(Move.run(thread));
        add(thread, Schedule.Action.RUN, step.unitsBeforeVisible);
        space.codec.restore(here);
    }

    private void make(Move move) {
        try {
            space.stepper.make(move);
        } catch (Violation.Found e) {
            violation = e.violation();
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
        if (isReplayed) {
            replayer.play(new Schedule.Turn(thread, action, number));
        }
    }
}
