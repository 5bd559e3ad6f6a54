package lockstep.check.step;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import lockstep.bytecode.Fault;
import lockstep.check.counts.CountWatcher;
import lockstep.check.footprint.Footprint;
import lockstep.check.harness.Harness;
import lockstep.check.lookahead.Plan;
import lockstep.check.order.BufferOrder;
import lockstep.check.property.Properties;
import lockstep.check.property.Violation;
import lockstep.check.state.GuestThread;
import lockstep.check.state.Reductions;
import lockstep.check.state.State;
import lockstep.cpu.Interpreter;
import lockstep.cpu.Liveness;
import lockstep.kernel.Console;
import lockstep.memory.StoreBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Makes moves in a state.
 *
 * <p>The smallest move is a <em>unit</em>: an instruction, cut before each effect after its first. With reductions, a
 * move is as many units as hold at most one that another thread could notice.
 */
public final class Stepper {

    /**
     * A move that is too long may have so many more units to get back to where it began, so that a loop soon closes.
     */
    private static final int LONGEST_LAP = 1000;

    public final State state;
    public final Step step;
    public final Interpreter interpreter;
    public final Properties properties;
    public final Optional<Harness> harness;
    public final Candidates candidates;
    public final CountWatcher counts;

    private final Parts parts;
    private final Reductions reductions;
    private final Merging merging;
    private final Units units;

    /** It is there under a weak memory model. */
    private final @Nullable WeakOrder weak;

    /**
     * Launches the program in a state that has no threads yet.
     *
     * @param liveness that by which the state's registers are cleared, if they are
     * @param echoes whether output goes to the terminal, and is not kept
     */
    public Stepper(State state, Optional<Liveness> liveness, Console terminal, boolean echoes) {
        this.parts = new Parts(state, liveness, terminal, echoes);
        this.state = state;
        this.step = parts.step;
        this.interpreter = parts.interpreter;
        this.properties = parts.properties;
        this.harness = parts.harness;
        this.counts = parts.counts;
        this.reductions = state.reductions;
        this.merging = parts.merging;
        this.candidates = new Candidates(
                state, parts.cores, parts.contracts, harness, parts.bare == null ? null : parts.bare.board);
        this.weak = state.scenario.isWeak() ? new WeakOrder(parts) : null;
        this.units = new Units(parts, weak);
    }

    /** Whether a move depends only on its thread, the kernel, the critical section and the memory that it uses. */
    public boolean hasLocalMoves() {
        return !parts.cores.matter() && !state.scenario.demandsFairness();
    }

    /** Says whether accesses pass each other as the model allows, or all take effect at once. */
    public void buffersStores(boolean buffers) {
        parts.visibility.buffersStores = buffers && state.scenario.buffersStores();
        candidates.reorders = buffers;
    }

    /**
     * Makes a move, unless the thread must wait for its store buffer.
     *
     * @throws Violation.Found if it goes wrong
     */
    public boolean make(Move move) {
        return make(move, false);
    }

    /**
     * The same, but if the move has a long stretch of plain accesses first, only that. A second call makes the rest.
     */
    public boolean makePart(Move move) {
        return make(move, true);
    }

    private boolean make(Move move, boolean stopsAfterStretch) {
        GuestThread thread = begin(move);
        long changes = state.memory.changes;
        boolean moves = true;
        switch (move.kind()) {
            case DRAIN -> drain(thread, 0);
            case OVERTAKE -> {
                List<Integer> entries = new BufferOrder(thread.buffer).overtakers();
                moves = !entries.isEmpty();
                if (moves) {
                    drain(thread, entries.get(step.pick(entries.size())));
                }
            }
            case RETIRE -> requireNonNull(parts.caller).retire(thread);
            case WAKE -> parts.host.wakeSpuriously(thread);
            case INTERRUPT -> moves = interrupt(thread, move);
            case RUN, AHEAD -> {
                if (state.scenario.honoursPriorities()) {
                    parts.cores.noteWhoIsPassedOver(thread);
                }
                run(thread);
                if (step.endsStretch && !stopsAfterStretch) {
                    run(thread);
                }
                if (units.isAtPassable) {
                    requireNonNull(weak).runAhead(thread);
                }
                moves = step.units > 0 || !step.early.isEmpty();
            }
        }
        step.changesShared = state.memory.changes != changes;
        return moves;
    }

    /** For a replay: lets a store leave a buffer, if it may. */
    public boolean tryToDrain(GuestThread thread, int entry) {
        boolean mayLeave = entry < thread.buffer.count()
                && (entry == 0 || (weak != null && new BufferOrder(thread.buffer).mayLeave(entry)));
        if (mayLeave) {
            drain(begin(Move.drain(thread.id)), entry);
        }
        return mayLeave;
    }

    /** For a replay: the way to perform an access ahead of a thread, as {@link Lookahead#planFor} names it. */
    public Optional<Plan> planFor(GuestThread thread, List<Integer> guesses, int position, boolean fails) {
        return weak == null || !thread.phase.runsCode() || !state.isAwake(thread)
                ? Optional.empty()
                : weak.lookahead.planFor(begin(Move.run(thread.id)), guesses, position, fails);
    }

    public void follow(GuestThread thread, Plan plan) {
        requireNonNull(weak).follow(begin(Move.run(thread.id)), plan);
    }

    private GuestThread begin(Move move) {
        GuestThread thread = state.threads.get(move.thread());
        thread.touch();
        state.memory.user = thread.stack;
        state.work.add(1);
        state.environment.beginMove(thread);
        step.begin(thread, move.kind() == Move.Kind.INTERRUPT ? 0 : move.choice());
        if (parts.bare != null) {
            parts.bare.begin(move);
        }
        step.endsStretch = false;
        step.isCutOff = false;
        units.begin(move.kind() == Move.Kind.AHEAD);
        return thread;
    }

    /** Like every way into a kernel, an interrupt drains the store buffer. Returns whether anything has happened. */
    private boolean interrupt(GuestThread core, Move move) {
        BareCores bare = requireNonNull(parts.bare);
        if (!core.isHalted) {
            run(core);
        }
        if (!bare.isAtPlace(core) || state.isOver()) {
            return step.units > 0;
        }
        boolean drains = !core.buffer.isEmpty();
        while (!core.buffer.isEmpty()) {
            drain(core, 0);
        }
        try {
            bare.interrupt(core, move.source());
        } catch (Fault fault) {
            step.isInterrupted = true;
            properties.faulted(core, fault);
            throw fault;
        }
        return step.units > 0 || drains || step.isInterrupted;
    }

    private void drain(GuestThread thread, int entry) {
        step.listener.draining(thread, entry);
        long address = thread.buffer.address(entry);
        int size = thread.buffer.size(entry);
        boolean defines = (thread.buffer.marks(entry) & StoreBuffer.DEFINES) != 0;
        step.footprint.add(address, size, true, Footprint.Kind.VISIBLE, 0);
        try {
            state.drain(thread, entry);
            parts.cores.forgetPlaces();
            if (weak != null) {
                parts.sanitizer.drained(address, size, defines);
            }
        } catch (Fault fault) {
            properties.faulted(thread, fault);
            throw fault;
        }
    }

    /** Makes a thread's next move, or the one of its store buffer that it waits for. */
    public Move advance(GuestThread thread) {
        Move run = Move.run(thread.id);
        if (make(run)) {
            return run;
        }
        make(Move.drain(thread.id));
        return Move.drain(thread.id);
    }

    private void run(GuestThread thread) {
        int first = step.units;
        int origin = thread.context.pc;
        thread.isOffCore = false;
        merging.begin(!thread.phase.runsCode());
        parts.rounds.forget();
        if (!thread.phase.runsCode()) {
            requireNonNull(parts.caller).call(thread);
            state.provenance.ifPresent(known -> known.restarted(thread.id));
        }
        // A large state takes long to save, so it is saved less often.
        int longest = first + Math.max(reductions.longestMove(), state.memory.wordsInUse(thread.stack));
        boolean goesOn = step.units == first || reductions.mergesSteps();
        while (goesOn && units.run(thread)) {
            // Such a call could as well have been made later, so the only wait that matters is one that times out.
            if (step.sleeps && merging.isInWaitingCall() && state.isAwake(thread)) {
                step.sleeps = false;
            }
            goesOn = reductions.mergesSteps()
                    && thread.phase.runsCode()
                    && !thread.isOffCore
                    && !step.sleeps
                    && !merging.mustEnd()
                    && !state.isOver()
                    && !isLongEnough(thread, longest + (thread.context.pc == origin ? 0 : LONGEST_LAP));
        }
        step.waitsAtCall |= step.sleeps && merging.isInWaitingCall();
        step.lock = merging.lock();
        if (thread.phase == GuestThread.Phase.ENDED) {
            merging.ended(thread);
        }
        step.isCutOff = step.units >= longest;
        if (step.units - first >= reductions.longestMove()) {
            // Where it has ended depends on the size of the state.
            state.dependOnEverything();
        }
    }

    /** A spin that no other thread can end stops a move at once, so that its counterexample is short. */
    private boolean isLongEnough(GuestThread thread, int longest) {
        boolean spins = parts.rounds.hasEndedOne(thread.context);
        step.waitsAtCall = spins && merging.isInWaitingCall();
        return step.waitsAtCall
                || ((spins || step.units >= longest)
                        && !merging.isInCall()
                        && interpreter.next(thread.context).startsInstruction());
    }
}
