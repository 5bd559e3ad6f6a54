package lockstep.check.step;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import lockstep.bytecode.CallingConvention;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Ordering;
import lockstep.check.board.SearchBoard;
import lockstep.check.order.BufferOrder;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.cpu.Context;
import lockstep.kernel.Kernel;
import lockstep.kernel.Service;
import lockstep.link.Instruction;
import lockstep.machine.rules.Operations;
import lockstep.memory.StoreBuffer;
import lockstep.sanitize.Sanitizer;

/** Tells which operations other threads could notice. Only between those need a search switch threads. */
final class Visibility {
    private final State state;
    private final Scenario scenario;
    private final Operations operations;
    private final Contracts contracts;
    private final Sanitizer sanitizer;

    /** The operations of instructions that the interpreter stops in more than once. */
    private final BitSet inLongInstruction = new BitSet();

    /** A search may turn this off for a while, since every store may leave its buffer at once. */
    boolean buffersStores;

    /** How an operation concerns other threads. */
    enum Reach {
        PRIVATE,
        /** An access to a word for which no other thread is taken to contend. */
        PLAIN,
        /** A store that only goes into the buffer. */
        BUFFERED,
        /** A sleep or a yield, of which nothing comes while each thread has a core. */
        PAUSE,
        /** Some output. Its order matters, but no thread can see it. */
        OUTPUT,
        VISIBLE,
        /** It must wait for the store buffer. */
        BLOCKED
    }

    Visibility(State state, Operations operations, Contracts contracts, Sanitizer sanitizer) {
        this.sanitizer = sanitizer;
        this.contracts = contracts;
        this.state = state;
        this.scenario = state.scenario;
        this.operations = operations;
        this.buffersStores = scenario.buffersStores();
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
        if (WeakOrder.hasSlot(op) && thread.window.done().isPresent()) {
            return Reach.PRIVATE;
        }
        if (op.opcode() == Opcode.EXIT && thread.phase.isInCall()) {
            // This is only the return to the harness, which then uses the stack.
            return state.reductions.sharesAnyStack() ? Reach.VISIBLE : Reach.PRIVATE;
        }
        if (!thread.buffer.isEmpty() && op.opcode() != Opcode.STORE && holderOf(thread, op) != BufferOrder.FREE) {
            return Reach.BLOCKED;
        }
        if (scenario.isBare() && SearchBoard.isOfDevice(op, thread.context)) {
            return thread.buffer.isEmpty() ? Reach.VISIBLE : Reach.BLOCKED;
        }
        if (op.opcode() == Opcode.SYSTEM_CALL) {
            return Kernel.serviceOf(thread.context, CallingConvention.of(op))
                    .map(service -> of(thread, service, CallingConvention.of(op)))
                    .orElse(Reach.VISIBLE);
        }
        boolean isVisible = switch (op.opcode()) {
            case LOAD, STORE ->
                !isAlone(thread)
                        && !state.memory.isPrivate(
                                op.address(thread.context.registers), op.width().bytes());
            case LOCK -> !isAlone(thread);
            case LOAD_RESERVED, STORE_CONDITIONAL, YIELD, CRITICAL, EXIT, HALT, INTERRUPT -> true;
            case MASK_INTERRUPTS, WRITE_CONTROL -> scenario.sharesCores();
            default -> scenario.isBare() ? SearchBoard.readsPending(op) : op.readsHart();
        };
        if (!isVisible && op.opcode() == Opcode.STORE && !thread.buffer.isEmpty()) {
            watchPrivateRelease(thread, op);
        }
        // A store that may not pass those in the buffer waits there too.
        if (isVisible
                && (op.opcode() == Opcode.LOAD || (op.opcode() == Opcode.STORE && mayPassBuffer(thread, op)))
                && !contracts.observes(thread.context.pc)
                && state.reductions.isUncontended(
                        thread.id,
                        op.address(thread.context.registers),
                        op.width().bytes(),
                        op.opcode() == Opcode.STORE)) {
            return Reach.PLAIN;
        }
        if (isVisible && op.opcode() == Opcode.STORE && buffersStores) {
            return thread.buffer.isFull() ? Reach.BLOCKED : Reach.BUFFERED;
        }
        return isVisible ? Reach.VISIBLE : Reach.PRIVATE;
    }

    /** A kernel's stacks are not private, so a bare machine would otherwise buffer each push that follows a release. */
    private boolean mayPassBuffer(GuestThread thread, Op op) {
        if (!scenario.isBare() || scenario.isWeak()) {
            return holderOf(thread, op) == BufferOrder.FREE;
        }
        long word = op.address(thread.context.registers);
        StoreBuffer buffer = thread.buffer;
        return IntStream.range(0, buffer.count())
                .noneMatch(entry -> word < buffer.address(entry) + buffer.size(entry)
                        && buffer.address(entry) < word + op.width().bytes());
    }

    /** The oldest buffered store that must leave before an operation can take effect, or {@link BufferOrder#FREE}. */
    int holderOf(GuestThread thread, Op op) {
        if (!thread.buffer.isEmpty() && scenario.isBare() && SearchBoard.isOfDevice(op, thread.context)) {
            return 0;
        }
        if (thread.buffer.isEmpty() || op.opcode() == Opcode.LOAD) {
            return BufferOrder.FREE;
        }
        if (scenario.isWeak() && op.opcode().kind() == Opcode.Kind.MEMORY) {
            return new BufferOrder(thread.buffer)
                    .holderOf(op, op.address(thread.context.registers), WeakOrder.suffixesOf(state.code(), thread));
        }
        boolean isSuffix = scenario.isWeak() && op.opcode() == Opcode.FENCE && (op.constant() & Ordering.SUFFIXES) != 0;
        return op.opcode() == Opcode.STORE || (operations.drainsFirst(op) && !isSuffix) ? 0 : BufferOrder.FREE;
    }

    /** A private store is made at once. But an atomic on its word would have to wait for all that a release follows. */
    private void watchPrivateRelease(GuestThread thread, Op op) {
        long address = op.address(thread.context.registers);
        if (scenario.isWeak()
                && state.code().isRiscV(thread.context.pc)
                && WeakOrder.suffixesOf(state.code(), thread) != 0
                && thread.owns(address)) {
            throw state.reductions.share(address & -Long.BYTES);
        }
    }

    private Reach of(GuestThread thread, Service service, CallingConvention convention) {
        if (service.namesThread() && state.reductions.trustsContracts() && state.reductions.endsWithinCall()) {
            throw state.reductions.exploreEnds();
        }
        if (!state.reductions.mergesAsides()) {
            return Reach.VISIBLE;
        }
        long duration = convention.argument(thread.context.registers, 0);
        if (service.pauses()
                && (service != Service.NANOSLEEP
                        || (state.memory.isPrivate(duration, Long.BYTES)
                                && state.memory.isPrivate(duration + Long.BYTES, Long.BYTES)))) {
            return Reach.PAUSE;
        }
        return service.prints() ? Reach.OUTPUT : Reach.VISIBLE;
    }

    /**
     * Whether a move can hold only one unit with such an operation. Where cores are shared, a thread holds its own from
     * an instruction's first effect to its last, and for as long as it has stores in the buffer.
     */
    boolean separatesMoves(Reach reach, int unit, Context context, Op op) {
        return reach == Reach.VISIBLE
                || reach == Reach.OUTPUT
                || inLongInstruction.get(unit)
                || (reach == Reach.BUFFERED
                        && (scenario.sharesCores() || scenario.findsRaces() || sanitizer.noticesStore(context, op)));
    }

    /** A thread that runs alone has nobody to hide a store from, as in a timed run. */
    private boolean isAlone(GuestThread thread) {
        return thread.buffer.isEmpty() && state.runsAlone();
    }
}
