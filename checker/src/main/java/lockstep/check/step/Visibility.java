package lockstep.check.step;

import java.util.BitSet;
import java.util.List;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.link.Instruction;
import lockstep.machine.rules.Operations;

/** Tells which operations other threads could notice. Only between those need a search switch threads. */
final class Visibility {
    private final State state;
    private final Scenario scenario;
    private final Operations operations;

    /** The operations of instructions that the interpreter stops in more than once. */
    private final BitSet inLongInstruction = new BitSet();

    /** How an operation concerns other threads. */
    enum Reach {
        PRIVATE,
        /** A store that only goes into the buffer. */
        BUFFERED,
        VISIBLE,
        /** It must wait for the store buffer. */
        BLOCKED
    }

    Visibility(State state, Operations operations) {
        this.state = state;
        this.scenario = state.scenario;
        this.operations = operations;
        int index = 0;
        for (Instruction instruction : scenario.sharesCores() ? state.code().instructions() : List.<Instruction>of()) {
            int end = index + instruction.ops().size();
            inLongInstruction.set(
                    index,
                    end,
                    instruction.ops().stream().filter(Visibility::isEffect).count() > 1);
            index = end;
        }
    }

    /** Whether the interpreter leaves an operation to its caller, and the thread may go on afterwards. */
    static boolean isEffect(Op op) {
        return op.opcode().kind() == Opcode.Kind.MEMORY
                || (op.opcode().kind() == Opcode.Kind.SYSTEM
                        && op.opcode() != Opcode.WATCH
                        && op.opcode() != Opcode.TRAP);
    }

    /** The reach of the operation that a thread is at. */
    Reach of(GuestThread thread, Op op) {
        if (op.opcode() == Opcode.EXIT && thread.phase.isInLockRoutine()) {
            // This is only the return to the harness, which then uses the stack.
            return state.reductions.sharesAnyStack() ? Reach.VISIBLE : Reach.PRIVATE;
        }
        if (!thread.buffer.isEmpty() && operations.drainsFirst(op)) {
            return Reach.BLOCKED;
        }
        boolean isVisible = switch (op.opcode()) {
            case LOAD, STORE ->
                !isAlone(thread)
                        && !state.memory.isPrivate(
                                op.address(thread.context.registers), op.width().bytes());
            case LOCK -> !isAlone(thread);
            case LOAD_RESERVED, STORE_CONDITIONAL, SYSTEM_CALL, YIELD, CRITICAL, EXIT -> true;
            case MASK_INTERRUPTS, WRITE_CONTROL -> scenario.sharesCores();
            default -> Cores.readsHart(op);
        };
        if (isVisible && op.opcode() == Opcode.STORE && scenario.buffersStores()) {
            return thread.buffer.isFull() ? Reach.BLOCKED : Reach.BUFFERED;
        }
        return isVisible ? Reach.VISIBLE : Reach.PRIVATE;
    }

    /**
     * Whether a move can hold only one unit with such an operation. Where cores are shared, a thread holds its own from
     * an instruction's first effect to its last, and for as long as it has stores in the buffer.
     */
    boolean separatesMoves(Reach reach, int op) {
        return reach == Reach.VISIBLE
                || inLongInstruction.get(op)
                || (reach == Reach.BUFFERED && (scenario.sharesCores() || scenario.findsRaces()));
    }

    /** A thread that runs alone has nobody to hide a store from, as in a timed run. */
    private boolean isAlone(GuestThread thread) {
        return thread.buffer.isEmpty() && state.runsAlone();
    }
}
