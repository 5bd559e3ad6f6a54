package lockstep.check.step;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import lockstep.bytecode.Fault;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.check.counts.CountWatcher;
import lockstep.check.footprint.Footprint;
import lockstep.check.harness.Harness;
import lockstep.check.harness.ProtectedData;
import lockstep.check.lookahead.Plan;
import lockstep.check.order.BufferOrder;
import lockstep.check.property.Properties;
import lockstep.check.property.Violation;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.Reductions;
import lockstep.check.state.State;
import lockstep.cpu.Context;
import lockstep.cpu.Executable;
import lockstep.cpu.Interpreter;
import lockstep.cpu.Liveness;
import lockstep.kernel.Console;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.machine.rules.Operations;
import lockstep.sanitize.Sanitizer;
import org.jspecify.annotations.Nullable;

/**
 * Makes moves in a state.
 *
 * <p>The smallest move is a <em>unit</em>: an instruction, cut before each effect after its first. With reductions, a
 * move is as many units as hold at most one that another thread could notice.
 */
public final class Stepper {

    /** A unit takes about twice as long as other work. A short move is charged for its state instead. */
    private static final int SHORT_MOVE = 100;

    /**
     * A move that is too long may have so many more units to get back to where it began, so that a loop soon closes.
     */
    private static final int LONGEST_LAP = 1000;

    public final State state;
    public final Step step = new Step();
    public final Interpreter interpreter;
    public final Properties properties;
    public final Optional<Harness> harness;
    public final Candidates candidates;
    public final CountWatcher counts;

    private final Code code;
    private final Reductions reductions;
    private final Optional<Liveness> liveness;
    private final @Nullable Caller caller;

    /** For each operation, whether its instruction returns. */
    private final boolean[] returns;

    private final Cores cores;
    private final Contracts contracts;
    private final SearchMemory memory;
    private final SearchProcessor processor;
    private final Operations operations;
    private final Visibility visibility;
    private final Undo undo;
    private final IdleRounds rounds = new IdleRounds();

    private final Merging merging;
    private final SearchHost host;

    /** These are there under a weak memory model, and the last only in a test. */
    private final @Nullable WeakOrder weak;

    private final @Nullable Operations unsanitized;
    private final @Nullable ProtectedData data;

    /** Whether the move is to end with a later access in place of its visible step, and whether it has come to that. */
    private boolean goesAhead;

    private boolean isAtPassable;

    /**
     * Launches the program in a state that has no threads yet.
     *
     * @param echoes whether output goes to the terminal, and is not kept
     */
    public Stepper(State state, Optional<Liveness> liveness, Console terminal, boolean echoes) {
        Scenario scenario = state.scenario;
        this.state = state;
        this.code = state.code();
        this.reductions = state.reductions;
        this.liveness = liveness.filter(any -> reductions.clearsRegisters());

        Sanitizer sanitizer = new Sanitizer(
                scenario.program(),
                state.environment.frames,
                scenario.sanitizer(),
                state.environment,
                state.provenance);
        this.counts = new CountWatcher(
                reductions, sanitizer, () -> step.thread().phase.isInCall());
        this.host = new SearchHost(state, step, sanitizer, counts, terminal, echoes);
        host.launch();
        state.provenance.ifPresent(known -> state.threads.forEach(thread -> known.launched(
                thread.id, thread.context, scenario.launch().threads().isEmpty())));
        this.interpreter = new Interpreter(Executable.functional(code, Executable.Tier.INTERPRETED), rounds);
        this.properties = new Properties(state);
        this.harness = scenario.test().map(lock -> new Harness(state));

        this.cores = new Cores(state);
        this.contracts = new Contracts(state);
        this.memory = new SearchMemory(state, step, counts);
        this.processor = new SearchProcessor(state, step, host, cores, properties, harness);
        this.caller = harness.map(present -> new Caller(state, step, present, properties, processor))
                .orElse(null);
        Operations.Shared shared =
                new Operations.Shared(scenario.program(), scenario.model(), state.reservations, state.criticalSection);
        this.operations = new Operations(shared, interpreter, processor.control, memory, processor, sanitizer);
        if (!reductions.hiddenCounts().isEmpty()) {
            interpreter.reportTo(counts);
        }
        this.visibility = new Visibility(state, operations, contracts, sanitizer);
        this.undo = new Undo(code);
        this.returns = new boolean[code.size()];
        for (int index = 0; index < returns.length; index++) {
            returns[index] = code.instructionOf(index).lastOp().opcode() == Opcode.RETURN;
        }
        this.candidates = new Candidates(state, cores, contracts, harness);
        this.merging = new Merging(state, step, contracts);
        state.environment.reportTo(merging);
        this.data = harness.flatMap(present -> present.data).orElse(null);
        WeakOrder.Parts parts = new WeakOrder.Parts(memory, processor, operations, merging);
        this.weak =
                scenario.isWeak() ? new WeakOrder(state, step, parts, Optional.ofNullable(data), this.liveness) : null;
        this.unsanitized = scenario.isWeak()
                ? new Operations(shared, interpreter, processor.control, memory, processor, null)
                : null;
    }

    /** Whether a move depends only on its thread, the kernel, the critical section and the memory that it uses. */
    public boolean hasLocalMoves() {
        return !cores.matter() && !state.scenario.demandsFairness();
    }

    /** Says whether accesses pass each other as the model allows, or all take effect at once. */
    public void buffersStores(boolean buffers) {
        visibility.buffersStores = buffers && state.scenario.buffersStores();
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
            case RETIRE -> requireNonNull(caller).retire(thread);
            case WAKE -> host.wakeSpuriously(thread);
            case RUN, AHEAD -> {
                run(thread);
                if (step.endsStretch && !stopsAfterStretch) {
                    run(thread);
                }
                if (isAtPassable) {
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
        step.begin(thread, move.choice());
        step.endsStretch = false;
        step.isCutOff = false;
        goesAhead = move.kind() == Move.Kind.AHEAD;
        isAtPassable = false;
        return thread;
    }

    private void drain(GuestThread thread, int entry) {
        step.listener.draining(thread, entry);
        step.footprint.add(thread.buffer.address(entry), thread.buffer.size(entry), true, Footprint.Kind.VISIBLE, 0);
        state.drain(thread, entry);
        cores.forgetPlaces();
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
        rounds.forget();
        if (!thread.phase.runsCode()) {
            requireNonNull(caller).call(thread);
            state.provenance.ifPresent(known -> known.restarted(thread.id));
        }
        // A large state takes long to save, so it is saved less often.
        int longest = first + Math.max(reductions.longestMove(), state.memory.wordsInUse(thread.stack));
        boolean goesOn = step.units == first || reductions.mergesSteps();
        while (goesOn && unit(thread)) {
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
        boolean spins = rounds.hasEndedOne(thread.context);
        step.waitsAtCall = spins && merging.isInWaitingCall();
        return step.waitsAtCall
                || ((spins || step.units >= longest)
                        && !merging.isInCall()
                        && interpreter.next(thread.context).startsInstruction());
    }

    /** Runs a unit, unless it must wait, or belongs to the next move. */
    private boolean unit(GuestThread thread) {
        Context context = thread.context;
        int start = context.pc;
        Op ofData = data == null ? null : data.nextOf(thread);
        if (ofData != null) {
            return useData(thread, ofData);
        }
        if (!merging.admitsUnit(thread)) {
            return false;
        }
        state.work.add(step.units < SHORT_MOVE ? 1 : 2);
        step.accesses.clear();
        step.listener.before(thread);
        undo.mark(context);
        boolean lends = reductions.mergesSteps()
                && reductions.endOfShared(thread.stack) != 0
                && state.scenario.sanitizer().looksForAny();
        long floor = lends ? state.environment.floorOf(thread) : 0;
        if (runToEffect(thread, start)) {
            if (!effect(thread, start)) {
                undo.rollBack(context);
                return false;
            }
        } else {
            step.units++;
            step.listener.after(thread, start, step.accesses);
        }
        if (lends) {
            floorMoved(thread, floor);
        }
        cores.forgetPlaces();
        if (!thread.phase.runsCode() || !(merging.isInCall() || returns[start])) {
            return true;
        }
        Instruction instruction = code.instructionOf(start);
        boolean isBetween = interpreter.next(context).startsInstruction();
        // An instruction that has crossed into the other spelling is finished, though its bridge is not.
        if (isBetween || code.instructionOf(context.pc).address() != instruction.address()) {
            merging.finished(instruction);
        }
        if (isBetween && returns[start]) {
            afterReturn(thread);
        }
        return true;
    }

    /** A new frame where another thread has a pointer shows only if that is let use what has gone. */
    private void floorMoved(GuestThread thread, long before) {
        long now = state.environment.floorOf(thread);
        if (now > before || !state.scenario.sanitizer().memory()) {
            merging.revoked(
                    Math.max(Math.min(before, now), reductions.firstShared(thread.stack)),
                    Math.min(Math.max(before, now), reductions.endOfShared(thread.stack)));
        }
    }

    /** Runs the first operations of a unit. Returns whether the interpreter has stopped at one for its caller. */
    private boolean runToEffect(GuestThread thread, int start) {
        try {
            return interpreter.run(
                    thread.context, code.op(start).startsInstruction() ? interpreter.clock() + 1 : Long.MIN_VALUE);
        } catch (Fault found) {
            step.units++;
            step.listener.after(thread, start, step.accesses);
            properties.faulted(thread, found);
            throw found;
        }
    }

    /** Finishes a unit in which the interpreter has stopped, unless that is not for this move to do. */
    private boolean effect(GuestThread thread, int start) {
        Op op = interpreter.next(thread.context);
        Visibility.Reach reach = merging.isInCall() ? Visibility.Reach.VISIBLE : visibility.of(thread, op);
        boolean isVisible = !merging.isInCall() && visibility.separatesMoves(reach, start, thread.context, op);
        if (!merging.isInCall() && !admits(thread, op, reach, isVisible)) {
            return false;
        }
        if (isVisible) {
            step.unitsBeforeVisible = step.units;
            step.visibleOp = start;
        }

        memory.buffers = reach == Visibility.Reach.BUFFERED;
        memory.skipsCommit = merging.isInCall() && contracts.counts(start);

        step.units++;
        try {
            if (weak == null) {
                perform(thread, op);
            } else {
                weak.pass(thread, op, thread.context.pc, reach, () -> perform(thread, op));
            }
        } catch (Fault fault) {
            properties.faulted(thread, fault);
            throw fault;
        } finally {
            step.listener.after(thread, start, step.accesses);
        }
        for (int i = 0; i < step.accesses.size(); i++) {
            Event.Access access = step.accesses.get(i);
            properties.accessed(thread, access);
            if (reach != Visibility.Reach.PRIVATE && !isOwn(access)) {
                merging.accessed(access, reach, start);
            }
            if (access.isWrite()) {
                rounds.forget();
            }
            // Such stores fill no buffer, so nothing else would end the move of a loop that only counts.
            if (access.isBuffered() && counts.isOfCount(access.address(), access.size(), access.value())) {
                merging.endSoon();
            }
        }
        if (state.scenario.findsRaces() && (isVisible || merging.isInCall())) {
            step.isCall = !isVisible;
            step.visibleAccesses = Stream.concat(step.visibleAccesses.stream(), step.accesses.stream())
                    .toList();
        }
        return true;
    }

    /**
     * Whether the move may make an effect. One that is to run ahead stops where it would have to make a visible one.
     */
    private boolean admits(GuestThread thread, Op op, Visibility.Reach reach, boolean isVisible) {
        if (reach == Visibility.Reach.BLOCKED) {
            step.blockingEntry = weak == null || op.opcode() == Opcode.STORE ? 0 : visibility.holderOf(thread, op);
        }
        if (!goesAhead
                || reach == Visibility.Reach.PRIVATE
                || reach == Visibility.Reach.PLAIN
                || reach == Visibility.Reach.PAUSE) {
            return merging.admits(reach, isVisible);
        }
        isAtPassable = WeakOrder.mayBePassed(op) && merging.admits(Visibility.Reach.VISIBLE, true);
        return false;
    }

    /** The same as {@link #unit}, for the harness's access to the protected data. */
    private boolean useData(GuestThread thread, Op op) {
        Visibility.Reach reach = visibility.of(thread, op);
        if (!admits(thread, op, reach, visibility.separatesMoves(reach, thread.context.pc, thread.context, op))) {
            return false;
        }
        state.work.add(1);
        step.units++;
        step.accesses.clear();
        memory.buffers = reach == Visibility.Reach.BUFFERED;
        requireNonNull(weak)
                .pass(
                        thread,
                        op,
                        Code.NOWHERE,
                        reach,
                        () -> requireNonNull(data).use(thread, memory).ifPresent(properties::exposed));
        if (reach != Visibility.Reach.PRIVATE) {
            merging.accessed(step.accesses.get(0), reach, thread.context.pc);
        }
        return true;
    }

    /** Whether no other thread can change any of the words of an access. */
    private boolean isOwn(Event.Access access) {
        boolean isOwn = true;
        for (long word = access.address() & -Long.BYTES;
                isOwn && word < access.address() + access.size();
                word += Long.BYTES) {
            isOwn = state.memory.isPrivate(word, 1);
        }
        return isOwn;
    }

    private void perform(GuestThread thread, Op op) {
        Context context = thread.context;
        // A bridge fetches arguments that may not be there.
        state.memory.toleratesJunk = !code.instructionOf(context.pc).isWritten();
        if (op.opcode() == Opcode.EXIT && thread.phase.isInCall()) {
            requireNonNull(caller).takeReturn(thread);
        } else if (op.opcode() == Opcode.CRITICAL && (thread.phase.isInCall() || memory.done != null)) {
            // The books of a test are the harness's alone.
            interpreter.complete(context, 0);
        } else if (memory.done != null && WeakOrder.isPastChecking(thread)) {
            context.shadow.set((op.opcode() == Opcode.LOCK ? code.op(context.pc + 1) : op).target(), 0);
            requireNonNull(unsanitized).perform(context, op);
        } else {
            operations.perform(context, op);
        }
        if (thread.phase.runsCode() && !interpreter.next(context).startsInstruction()) {
            interpreter.run(context, Long.MIN_VALUE);
        }
    }

    private void afterReturn(GuestThread thread) {
        if (liveness.isPresent() && !liveness.get().isReturnSite(thread.context.pc)) {
            throw reductions.keepRegisters();
        }
        long[] registers = thread.context.registers;
        state.memory.forgetStack(thread.stack, Math.min(registers[Registers.RSP], registers[Registers.FS_BASE]));
    }
}
