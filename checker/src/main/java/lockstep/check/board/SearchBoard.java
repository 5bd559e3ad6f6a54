package lockstep.check.board;

import java.util.stream.Stream;
import lockstep.bytecode.ControlRegisters;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.cpu.Context;
import lockstep.cpu.Interpreter;
import lockstep.kernel.Console;
import lockstep.kernel.Host;
import lockstep.link.Code;
import lockstep.link.Program;
import lockstep.machine.board.Board;
import lockstep.machine.board.Hart;
import lockstep.machine.board.InterruptModel;
import lockstep.machine.board.X86Interrupts;
import lockstep.machine.rules.ControlFile;
import lockstep.machine.rules.Preemption;

/**
 * The {@link Board} of a search. The time is always 0, so a timer is off, due, or armed for some later time; and an
 * armed one may become due at any moment, which is a <em>tick</em>. So may the next byte of input arrive.
 */
public final class SearchBoard {
    private static final long NOW = 0;
    private static final long LATER = 1;

    /** A deadline that is meant never to come. */
    private static final long FOR_EVER = 1L << 62;

    private final State state;
    private final Code code;
    private final Board board;
    private final InterruptModel model;
    private final X86Interrupts vectors;
    private final Interpreter interpreter;
    private final Mover mover;

    /** What the board needs of the move that is being made. */
    public interface Mover {
        /** Takes one of two ways. The second may happen, but need not, and cannot last. */
        boolean byChance();

        /** An interrupt has used memory. */
        void accessed(Event.Access access);

        /** What an interrupt saves of a core must be known. */
        void saves(Context context);

        void readsClock();

        void remark(String text);
    }

    /** Readies the cores of a program that has just been launched. */
    public SearchBoard(State state, Console console, Interpreter interpreter, Mover mover) {
        Program program = state.scenario.program();
        this.state = state;
        this.code = state.code();
        this.interpreter = interpreter;
        this.mover = mover;
        this.board = new Board(state.threads.size(), console, new Books());
        this.model = InterruptModel.of(program, board);
        this.vectors = new X86Interrupts(program, board);
        for (GuestThread core : state.threads) {
            core.hart = core.id;
            core.context.setInterruptsOn(false);
            model.reset(new SearchHart(core, false));
        }
    }

    /** Whether a core is where an interrupt could reach it, or is about to look for one. */
    public boolean isOpen(GuestThread core) {
        return core.isHalted
                ? Preemption.endsHalt(core.context, code)
                : Preemption.isPossible(core.context, code) || readsPending(code.op(core.context.pc));
    }

    public static boolean readsPending(Op op) {
        return op.opcode() == Opcode.READ_CONTROL && op.constant() == ControlRegisters.MIP;
    }

    public static boolean isOfDevice(Op op, Context context) {
        return (op.opcode() == Opcode.LOAD || op.opcode() == Opcode.STORE) && Board.owns(op.address(context.registers));
    }

    /** Whether a source asks a core for an interrupt, or could start to. */
    public boolean isArmed(GuestThread core, Board.Source source) {
        return board.pendingFrom(source, core.id) != Host.NEVER;
    }

    public boolean needsTick(GuestThread core, Board.Source source) {
        return source == Board.Source.TIMER && board.pendingFrom(source, core.id) == LATER;
    }

    /** Whether a source could end a core's halt. Its store buffer is empty. */
    public boolean couldWake(GuestThread core) {
        Hart hart = new SearchHart(core, false);
        return core.isHalted
                && isOpen(core)
                && Stream.of(Board.Source.values())
                        .anyMatch(source -> isArmed(core, source) && model.isEnabled(hart, source));
    }

    /** Whether a halted core would hear of any source that asked. */
    public boolean listens(GuestThread core) {
        Hart hart = new SearchHart(core, false);
        return isOpen(core) && Stream.of(Board.Source.values()).anyMatch(source -> model.isEnabled(hart, source));
    }

    /** What comes of a source that asks a core for an interrupt. */
    public enum Effect {
        NONE,
        /** The core has interrupts off, but it wakes, or is about to see that one is pending. */
        NOTICED,
        TAKEN
    }

    /** Lets an armed source ask a core that is open, and whose store buffer is empty. */
    public Effect interrupt(GuestThread core, Board.Source source) {
        Hart hart = new SearchHart(core, true);
        boolean isEnabled = model.isEnabled(hart, source);
        boolean isTaken = isEnabled && !core.context.interruptsAreOff() && !model.defers(hart);
        boolean isNoticed = core.isHalted
                ? isEnabled
                : readsPending(code.op(core.context.pc)) && board.pendingFrom(source, core.id) != NOW;
        if (!isTaken && !isNoticed) {
            return Effect.NONE;
        }
        long changes = state.memory.changes;
        if (source == Board.Source.TIMER) {
            board.setTimer(core.id, NOW);
        } else if (source == Board.Source.CONSOLE) {
            board.letInputArrive(NOW);
        }
        if (isTaken) {
            mover.saves(core.context);
            state.reservations.drop(core.id);
            model.deliver(hart, source);
        }
        core.isHalted = false;
        state.memory.changes = changes;
        return isTaken ? Effect.TAKEN : Effect.NOTICED;
    }

    /** The same for an {@code int}. */
    public void raise(GuestThread core, int vector) {
        long changes = state.memory.changes;
        mover.saves(core.context);
        vectors.raise(new SearchHart(core, true), vector);
        state.memory.changes = changes;
    }

    /** RISC-V's {@code mip}. */
    public long pending(GuestThread core) {
        if (board.pendingFrom(Board.Source.CONSOLE, core.id) != Host.NEVER) {
            awaitInput();
        }
        return board.pendingAt(core.id, NOW);
    }

    public long read(long address) {
        if (Board.isClock(address)) {
            mover.readsClock();
        } else if (Board.tellsOfInput(address)) {
            awaitInput();
        }
        return board.read(address, NOW);
    }

    public void write(long address, int size, long value) {
        long changes = state.memory.changes;
        board.signalledBy(address, value).ifPresent(core -> mover.remark("asks core " + core + " for an interrupt"));
        board.write(address, size, value, NOW);
        state.memory.changes = changes;
    }

    /** A byte that is on its way has arrived, or has not yet. */
    private void awaitInput() {
        if (board.inputAt() > NOW && board.inputAt() != Host.NEVER && !mover.byChance()) {
            board.letInputArrive(NOW);
        }
    }

    private final class Books implements Board.Registers {
        @Override
        public long get(int place) {
            return state.memory.book(place);
        }

        @Override
        public void set(int place, long value) {
            state.memory.setBook(place, value);
        }

        @Override
        public long deadline(long time) {
            return time < 0 || time >= FOR_EVER ? -1 : Math.min(time, LATER);
        }

        @Override
        public void powerOff(int status) {
            state.ownKernel().powerOff(status);
        }
    }

    private final class SearchHart implements Hart {
        private final GuestThread core;
        private final boolean isMoving;

        SearchHart(GuestThread core, boolean isMoving) {
            this.core = core;
            this.isMoving = isMoving;
        }

        @Override
        public int id() {
            return core.id;
        }

        @Override
        public Context context() {
            return core.context;
        }

        @Override
        public ControlFile control() {
            return core.control;
        }

        @Override
        public boolean flagsAreLive() {
            return interpreter.flagsAreLive(core.context);
        }

        @Override
        public boolean hasJustWoken() {
            return core.isHalted;
        }

        @Override
        public long nextTick() {
            return LATER;
        }

        @Override
        public long read(long address) {
            long word = (isMoving ? state.memory : state.memory()).read(address, Long.BYTES);
            if (isMoving) {
                state.reductions.dead.requireBoth(word);
                mover.accessed(Event.Access.of(false, address, Long.BYTES, word, Event.Access.Kind.KERNEL));
            }
            return word;
        }

        @Override
        public void prepare(long address, long word) {
            state.memory.write(address, Long.BYTES, word);
        }

        @Override
        public void push(long address, long word) {
            state.commit(core, address, Long.BYTES, word);
            mover.accessed(Event.Access.of(true, address, Long.BYTES, word, Event.Access.Kind.KERNEL));
        }
    }
}
