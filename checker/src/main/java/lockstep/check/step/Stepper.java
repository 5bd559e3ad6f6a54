package lockstep.check.step;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import lockstep.bytecode.Fault;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.check.harness.Call;
import lockstep.check.harness.Harness;
import lockstep.check.property.Properties;
import lockstep.check.scenario.LockTest;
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

/**
 * Makes moves in a state.
 *
 * <p>The smallest move is a <em>unit</em>: an instruction, cut before each effect after its first. With reductions, a
 * move is as many units as hold at most one that another thread could notice.
 */
public final class Stepper {
    /** A move ends after so many units, so that an endless loop comes back to the search. */
    private static final int LONGEST_MOVE = 1000;

    public final State state;
    public final Step step = new Step();
    public final Interpreter interpreter;
    public final Properties properties;
    public final Optional<Harness> harness;

    private final Code code;
    private final Reductions reductions;
    private final IntPredicate isReturnSite;
    private final BitSet watchedByHarness;
    private final Cores cores;
    private final SearchMemory memory;
    private final SearchProcessor processor;
    private final Operations operations;
    private final Visibility visibility;
    private final Undo undo;
    private final IdleRounds rounds = new IdleRounds();
    private boolean sawVisible;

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
        SearchHost host = new SearchHost(state, step, terminal, echoes);
        host.launch();
        this.interpreter = new Interpreter(Executable.functional(code, Executable.Tier.INTERPRETED), rounds);
        this.properties = new Properties(state);
        this.harness = scenario.lock().map(lock -> new Harness(state));
        this.watchedByHarness = harness.isPresent() ? Harness.watchedRegisters(code) : new BitSet();
        this.cores = new Cores(state);
        this.memory = new SearchMemory(state, step);
        this.processor = new SearchProcessor(state, step, host, cores, properties, harness);
        Operations.Shared shared =
                new Operations.Shared(scenario.program(), scenario.model(), state.reservations, state.criticalSection);
        this.operations = new Operations(shared, interpreter, processor.control, memory, processor);
        this.visibility = new Visibility(state, operations);
        this.undo = new Undo(code);
    }

    /** Whether a move depends only on its thread, the kernel, the critical section and the memory that it uses. */
    public boolean hasLocalMoves() {
        return !cores.matter()
                && state.scenario.lock().filter(LockTest::demandsFairness).isEmpty();
    }

    /** The moves that may be possible. A run may still find that it must wait for its store buffer. */
    public List<Move> candidates() {
        List<Move> moves = new ArrayList<>();
        boolean isCoreFree = cores.isAnyFree();
        for (GuestThread thread : state.threads) {
            if (isCoreFree ? state.isAwake(thread) : cores.isHeldBy(thread)) {
                if (harness.isEmpty() || harness.get().hasRoundsLeft(thread)) {
                    moves.add(Move.run(thread.id));
                }
                if (thread.phase == GuestThread.Phase.OUTSIDE && thread.buffer.isEmpty()) {
                    moves.add(new Move(Move.Kind.RETIRE, thread.id, 0));
                }
            }
            if (!thread.buffer.isEmpty()) {
                moves.add(Move.drain(thread.id));
            }
        }
        return moves;
    }

    /** The threads that lack only a core, where every thread that has one is between instructions. */
    public List<GuestThread> keptFromCores() {
        boolean isMidway = state.threads.stream()
                .anyMatch(thread ->
                        cores.isHeldBy(thread) && !code.op(thread.context.pc).startsInstruction());
        return cores.isAnyFree() || isMidway
                ? List.of()
                : state.threads.stream()
                        .filter(thread -> state.isAwake(thread) && !cores.isHeldBy(thread) && thread.phase.runsCode())
                        .toList();
    }

    /**
     * Makes a move, unless the thread must wait for its store buffer.
     *
     * @throws Violation.Found if it goes wrong
     */
    public boolean make(Move move) {
        GuestThread thread = state.threads.get(move.thread());
        thread.touch();
        state.memory.user = thread.stack;
        state.work.add(1);
        step.begin(thread, move.choice());
        switch (move.kind()) {
            case DRAIN -> {
                step.listener.draining(thread);
                state.drainOldest(thread);
                cores.forgetPlaces();
            }
            case RETIRE -> processor.exit(0);
            case RUN -> run(thread);
        }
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
        thread.isOffCore = false;
        sawVisible = false;
        rounds.forget();
        if (!thread.phase.runsCode()) {
            Call call = harness.orElseThrow().call(thread);
            step.listener.called(call);
            step.units++;
        }
        // A large state takes long to save, so it is saved less often.
        int longest = Math.max(LONGEST_MOVE, state.memory.wordsInUse(thread.stack));
        boolean goesOn = step.units == 0 || reductions.mergesSteps();
        while (goesOn && unit(thread)) {
            goesOn = reductions.mergesSteps()
                    && thread.phase.runsCode()
                    && !thread.isOffCore
                    && !state.isOver()
                    && !isLongEnough(thread, longest);
        }
        if (step.units >= LONGEST_MOVE) {
            // Where it has ended depends on the size of the state.
            state.dependOnEverything();
        }
    }

    /** A spin that no other thread can end stops a move at once, so that its counterexample is short. */
    private boolean isLongEnough(GuestThread thread, int longest) {
        return (rounds.hasEndedOne(thread.context) || step.units >= longest)
                && interpreter.next(thread.context).startsInstruction();
    }

    /** Runs a unit, unless it must wait, or belongs to the next move. */
    private boolean unit(GuestThread thread) {
        Context context = thread.context;
        int start = context.pc;
        state.work.add(1);
        step.accesses.clear();
        step.listener.before(thread);
        undo.mark(context);
        if (interpreter.run(context, code.op(start).startsInstruction() ? interpreter.clock() + 1 : Long.MIN_VALUE)) {
            if (!effect(thread, start)) {
                undo.rollBack(context);
                return false;
            }
        } else {
            step.units++;
            step.listener.after(thread, start, step.accesses);
        }
        cores.forgetPlaces();
        if (thread.phase.runsCode()
                && code.instructionOf(start).lastOp().opcode() == Opcode.RETURN
                && interpreter.next(context).startsInstruction()) {
            afterReturn(thread);
        }
        return true;
    }

    /** Finishes a unit in which the interpreter has stopped, unless that is not for this move to do. */
    private boolean effect(GuestThread thread, int start) {
        Op op = interpreter.next(thread.context);
        Visibility.Reach reach = visibility.of(thread, op);
        boolean isVisible = visibility.separatesMoves(reach, start);
        if (reach == Visibility.Reach.BLOCKED || (isVisible && sawVisible)) {
            return false;
        }
        if (isVisible) {
            step.unitsBeforeVisible = step.units;
            step.visibleOp = start;
        }
        // A buffered store may drain before the thread's next visible unit, so that one must be another move.
        memory.buffers = reach == Visibility.Reach.BUFFERED;
        sawVisible |= isVisible || memory.buffers;
        step.units++;
        try {
            perform(thread, op);
        } catch (Fault fault) {
            properties.faulted(thread, fault);
            throw fault;
        } finally {
            step.listener.after(thread, start, step.accesses);
        }
        for (Event.Access access : step.accesses) {
            properties.accessed(thread, access);
            if (access.isWrite()) {
                rounds.forget();
            }
        }
        if (isVisible && state.scenario.findsRaces()) {
            step.visibleAccesses = List.copyOf(step.accesses);
        }
        return true;
    }

    private void perform(GuestThread thread, Op op) {
        Context context = thread.context;
        // A bridge fetches arguments that may not be there.
        state.memory.toleratesJunk = !code.instructionOf(context.pc).isWritten();
        if (op.opcode() == Opcode.EXIT && thread.phase.isInLockRoutine()) {
            returnToHarness(thread);
        } else if (op.opcode() == Opcode.CRITICAL && thread.phase.isInLockRoutine()) {
            // The books of a lock test are the harness's alone.
            interpreter.complete(context, 0);
        } else {
            operations.perform(context, op);
        }
        if (thread.phase.runsCode() && !interpreter.next(context).startsInstruction()) {
            interpreter.run(context, Long.MIN_VALUE);
        }
    }

    private void returnToHarness(GuestThread thread) {
        Call call = new Call(state, thread);
        Instruction place = code.instructionOf(thread.context.pc);
        if (!place.inLibrary()
                || place.address() != code.exitAddress(place.spelling().isRiscV())) {
            properties.strayed(call, "ran off the end of its code, when it should have returned");
        }
        properties.returned(call, watchedByHarness);
        harness.orElseThrow().returned(call);
        if (thread.phase == GuestThread.Phase.HOLDING) {
            step.listener.remark(thread, "enters the critical section");
            processor.marked(true, state.criticalSection.mark(thread.id, true));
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
