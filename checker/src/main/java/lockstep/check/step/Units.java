package lockstep.check.step;

import static java.util.Objects.requireNonNull;

import java.util.stream.Stream;
import lockstep.bytecode.Fault;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.check.board.SearchBoard;
import lockstep.check.board.StackUse;
import lockstep.check.harness.ProtectedData;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.Reductions;
import lockstep.check.state.State;
import lockstep.cpu.Context;
import lockstep.cpu.Interpreter;
import lockstep.link.Code;
import lockstep.link.Instruction;
import org.jspecify.annotations.Nullable;

/** Runs the units of a move, for as long as {@link Merging} admits them. */
final class Units {
    /** A unit takes about twice as long as other work. A short move is charged for its state instead. */
    private static final int SHORT_MOVE = 100;

    /** Whether a move that is to run ahead has come to an access that it could pass. */
    boolean isAtPassable;

    private final Parts parts;
    private final State state;
    private final Step step;
    private final Code code;
    private final Reductions reductions;
    private final Interpreter interpreter;
    private final SearchMemory memory;
    private final Visibility visibility;
    private final Merging merging;
    private final Undo undo;
    private final @Nullable WeakOrder weak;
    private final @Nullable ProtectedData data;

    /** For each operation, whether its instruction returns. */
    private final boolean[] returns;

    private boolean goesAhead;

    Units(Parts parts, @Nullable WeakOrder weak) {
        this.parts = parts;
        this.state = parts.state;
        this.step = parts.step;
        this.code = state.code();
        this.reductions = state.reductions;
        this.interpreter = parts.interpreter;
        this.memory = parts.memory;
        this.visibility = parts.visibility;
        this.merging = parts.merging;
        this.undo = new Undo(code);
        this.weak = weak;
        this.data = parts.harness.flatMap(harness -> harness.data).orElse(null);
        this.returns = new boolean[code.size()];
        for (int index = 0; index < returns.length; index++) {
            returns[index] = code.instructionOf(index).lastOp().opcode() == Opcode.RETURN;
        }
    }

    /** A move begins. If it {@code isAhead}, it is to end with a later access in place of its visible step. */
    void begin(boolean isAhead) {
        goesAhead = isAhead;
        isAtPassable = false;
    }

    /** Runs a unit, unless it must wait, or belongs to the next move. */
    boolean run(GuestThread thread) {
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
        long pointer = context.registers[Registers.RSP];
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
        if (parts.bare != null && thread.phase.runsCode()) {
            parts.bare.ran(thread, start, pointer);
        }
        parts.cores.forgetPlaces();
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
            parts.properties.faulted(thread, found);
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
        if ((isVisible || memory.buffers) && op.opcode().kind() == Opcode.Kind.MEMORY) {
            step.listener.contends();
        }
        memory.skipsCommit = merging.isInCall() && parts.contracts.counts(start);

        step.units++;
        try {
            if (weak == null) {
                perform(thread, op);
            } else {
                weak.pass(thread, op, thread.context.pc, reach, () -> perform(thread, op));
            }
        } catch (Fault fault) {
            parts.properties.faulted(thread, fault);
            throw fault;
        } finally {
            step.listener.after(thread, start, step.accesses);
        }
        for (int i = 0; i < step.accesses.size(); i++) {
            Event.Access access = step.accesses.get(i);
            parts.properties.accessed(thread, access);
            if (reach != Visibility.Reach.PRIVATE && !isOwn(access)) {
                merging.accessed(access, reach, start);
            }
            if (access.isWrite()) {
                parts.rounds.forget();
            }
            // Such stores fill no buffer, so nothing else would end the move of a loop that only parts.counts.
            if (access.isBuffered() && parts.counts.isOfCount(access.address(), access.size(), access.value())) {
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

    /** The same as {@link #run}, for the harness's access to the protected data. */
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
                        () -> requireNonNull(data).use(thread, op, memory).ifPresent(parts.properties::exposed));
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
            requireNonNull(parts.caller).takeReturn(thread);
        } else if (op.opcode() == Opcode.CRITICAL && (thread.phase.isInCall() || memory.done != null)) {
            // The books of a test are the harness's alone.
            interpreter.complete(context, 0);
        } else if (weak != null && memory.done != null) {
            weak.catchUp(thread, op);
        } else if (parts.bare == null) {
            parts.operations.perform(context, op);
        } else if (SearchBoard.isOfDevice(op, context)) {
            interpreter.complete(context, parts.bare.access(op, context));
            parts.rounds.forget();
        } else {
            // To use a stack is no progress, wherever that is.
            long changes = state.memory.changes;
            parts.operations.perform(context, op);
            state.memory.changes = StackUse.isOnStack(op) ? changes : state.memory.changes;
        }
        if (thread.phase.runsCode() && !interpreter.next(context).startsInstruction()) {
            interpreter.run(context, Long.MIN_VALUE);
        }
    }

    private void afterReturn(GuestThread thread) {
        if (parts.liveness.isPresent() && !parts.liveness.get().isReturnSite(thread.context.pc)) {
            throw reductions.keepRegisters();
        }
        long[] registers = thread.context.registers;
        state.memory.forgetStack(thread.stack, Math.min(registers[Registers.RSP], registers[Registers.FS_BASE]));
    }
}
