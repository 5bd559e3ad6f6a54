package lockstep.check.step;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import lockstep.bytecode.Fault;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.check.counts.CountWatcher;
import lockstep.check.harness.Harness;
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
    private final IntPredicate isReturnSite;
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

    /**
     * Launches the program in a state that has no threads yet.
     *
     * @param echoes whether output goes to the terminal, and is not kept
     */
    public Stepper(State state, IntPredicate isReturnSite, Console terminal, boolean echoes) {
        Scenario scenario = state.scenario;
        this.state = state;
        this.code = state.code();
        this.reductions = state.reductions;
        this.isReturnSite = isReturnSite;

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
    }

    /** Whether a move depends only on its thread, the kernel, the critical section and the memory that it uses. */
    public boolean hasLocalMoves() {
        return !cores.matter() && !state.scenario.demandsFairness();
    }

    /** Says whether stores wait in buffers as the model allows, or all take effect at once. */
    public void buffersStores(boolean buffers) {
        visibility.buffersStores = buffers && state.scenario.buffersStores();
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
        GuestThread thread = state.threads.get(move.thread());
        thread.touch();
        state.memory.user = thread.stack;
        state.work.add(1);
        state.environment.beginMove(thread);
        step.begin(thread, move.choice());
        step.endsStretch = false;
        step.isCutOff = false;
        long changes = state.memory.changes;
        switch (move.kind()) {
            case DRAIN -> {
                step.listener.draining(thread);
                step.footprint.add(thread.buffer.address(0), thread.buffer.size(0), true, Footprint.Kind.VISIBLE, 0);
                state.drainOldest(thread);
                cores.forgetPlaces();
            }
            case RETIRE -> requireNonNull(caller).retire(thread);
            case WAKE -> host.wakeSpuriously(thread);
            case RUN -> {
                run(thread);
                if (step.endsStretch && !stopsAfterStretch) {
                    run(thread);
                }
            }
        }
        step.changesShared = state.memory.changes != changes;
        return move.kind() != Move.Kind.RUN || step.units > 0;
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
        if (!merging.isInCall() && !merging.admits(reach, isVisible)) {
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
            perform(thread, op);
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
        } else if (op.opcode() == Opcode.CRITICAL && thread.phase.isInCall()) {
            // The books of a test are the harness's alone.
            interpreter.complete(context, 0);
        } else {
            operations.perform(context, op);
        }
        if (thread.phase.runsCode() && !interpreter.next(context).startsInstruction()) {
            interpreter.run(context, Long.MIN_VALUE);
        }
    }

    private void afterReturn(GuestThread thread) {
        if (reductions.clearsRegisters() && !isReturnSite.test(thread.context.pc)) {
            throw reductions.keepRegisters();
        }
        long[] registers = thread.context.registers;
        state.memory.forgetStack(thread.stack, Math.min(registers[Registers.RSP], registers[Registers.FS_BASE]));
    }
}
