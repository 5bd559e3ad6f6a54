package lockstep.check.step;

import java.util.Optional;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Ordering;
import lockstep.bytecode.Registers;
import lockstep.check.board.SearchBoard;
import lockstep.check.board.StackUse;
import lockstep.check.counts.CountWatcher;
import lockstep.check.dead.DeadValues;
import lockstep.check.dead.LiveRegisters;
import lockstep.check.footprint.Footprint;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.cpu.Context;
import lockstep.cpu.Interpreter;
import lockstep.cpu.Liveness;
import lockstep.kernel.Console;
import lockstep.link.Layout;
import lockstep.machine.board.Board;

/** What a move does on a bare machine, besides its instructions: devices, interrupts, and forgetting what is dead. */
final class BareCores implements SearchBoard.Mover {
    /** A move ends after so many places where an interrupt could come, since each is tried from its start. */
    private static final int MOST_OPENINGS = 24;

    final SearchBoard board;

    private final State state;
    private final Step step;
    private final CountWatcher counts;
    private final DeadValues dead;
    private final StackUse stacks;
    private final Optional<LiveRegisters> live;

    /** The place before which the move is to stop, and whether it has come to that. */
    private int stop = MOST_OPENINGS;

    private boolean hasStopped;

    BareCores(
            State state,
            Step step,
            Console console,
            Interpreter interpreter,
            CountWatcher counts,
            Optional<Liveness> liveness) {
        this.state = state;
        this.step = step;
        this.counts = counts;
        this.dead = state.reductions.dead;
        this.stacks = new StackUse(state.code());
        this.live = liveness.filter(any -> dead.isOn()).map(known -> new LiveRegisters(state.code(), known, dead));
        this.board = new SearchBoard(state, console, interpreter, this);
    }

    void begin(Move move) {
        stop = move.kind() != Move.Kind.INTERRUPT ? MOST_OPENINGS : move.place() == Move.WAKE_UP ? 0 : move.place();
        hasStopped = false;
    }

    /**
     * Whether a move may go on to a core's next unit. An interrupt can come only before its visible step, since another
     * core may ask for one as soon as it has seen that.
     */
    boolean admitsUnit(GuestThread core, boolean isBeforeVisible) {
        if (!board.isOpen(core)) {
            return true;
        }
        hasStopped = isBeforeVisible && step.openings == stop;
        step.openings += isBeforeVisible && !hasStopped ? 1 : 0;
        return isBeforeVisible && !hasStopped;
    }

    /** Whether a core has come to the place for its interrupt. An access that has gone early would have been undone. */
    boolean isAtPlace(GuestThread core) {
        return (hasStopped || (stop == 0 && step.units == 0 && board.isOpen(core))) && core.window.isEmpty();
    }

    void interrupt(GuestThread core, Board.Source source) {
        if (!board.isArmed(core, source)) {
            return;
        }
        long address = addressOf(core);
        boolean ticks = board.needsTick(core, source);
        live.ifPresent(known -> known.markDead(core.context));
        SearchBoard.Effect effect = board.interrupt(core, source);
        step.isInterrupted = effect != SearchBoard.Effect.NONE;
        step.ticks = ticks && step.isInterrupted;
        if (effect == SearchBoard.Effect.TAKEN) {
            core.unfenced.fence(Ordering.ALL);
            step.listener.interrupted(core, address, source.label + " interrupt");
        } else if (step.isInterrupted) {
            step.listener.remark(core, "the " + source.label + " interrupt is pending");
        }
    }

    void raise(GuestThread core, int vector) {
        long address = addressOf(core);
        board.raise(core, vector);
        step.listener.interrupted(core, address, "interrupt " + vector);
    }

    /** Makes a load or a store of a device, and returns what a load gives. */
    long access(Op op, Context context) {
        long[] registers = context.registers;
        Board.checkUse(state.code(), context, op);
        if (op.opcode() == Opcode.LOAD) {
            return board.read(op.address(registers));
        }
        counts.require(registers[op.third()]);
        dead.require(registers[op.third()]);
        board.write(op.address(registers), op.width().bytes(), registers[op.third()]);
        return 0;
    }

    /** A core has run the unit that starts at an operation, with the stack pointer at first elsewhere. */
    void ran(GuestThread core, int start, long pointer) {
        long end = stacks.endOfPopped(start, pointer, core.context.registers[Registers.RSP]);
        for (long word = Layout.alignUp(pointer, Long.BYTES); word + Long.BYTES <= end; word += Long.BYTES) {
            step.listener.popped(word);
            state.memory.forget(word);
        }
        if (dead.isLastLoad(start) && step.accesses.size() == 1) {
            long word = step.accesses.get(0).address();
            if (word % Long.BYTES == 0 && !state.reductions.isPrivate(word)) {
                state.memory.forget(word);
            }
        }
        if (stacks.resumes(start)
                && dead.mayForgetControl()
                && state.code().op(core.context.pc).startsInstruction()) {
            core.control.interruptedAddress = DeadValues.CONTROL;
            core.control.cause = DeadValues.CONTROL;
        }
    }

    @Override
    public boolean byChance() {
        boolean happens = step.choose(2) == 1;
        step.isByChance |= happens;
        return happens;
    }

    @Override
    public void accessed(Event.Access access) {
        if (access.isWrite()) {
            step.listener.pushed(access.address());
        } else {
            counts.require(access.address(), access.size(), access.value());
        }
        if (state.reductions.watchesAccesses()
                && !state.runsAlone()
                && !state.memory.isPrivate(access.address(), access.size())) {
            step.footprint.add(access.address(), access.size(), access.isWrite(), Footprint.Kind.VISIBLE, 0);
        }
    }

    @Override
    public void saves(Context context) {
        counts.requireFlags(context.registers);
        counts.require(context.registers[Registers.RSP]);
        dead.require(context.registers[Registers.RSP]);
    }

    @Override
    public void readsClock() {
        step.listener.readsClock();
    }

    @Override
    public void remark(String text) {
        step.listener.remark(step.thread(), text);
    }

    private long addressOf(GuestThread core) {
        return state.code().instructionOf(core.context.pc).address();
    }
}
