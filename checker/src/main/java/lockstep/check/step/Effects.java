package lockstep.check.step;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import lockstep.bytecode.CallingConvention;
import lockstep.bytecode.ControlRegisters;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Trap;
import lockstep.check.harness.Harness;
import lockstep.check.property.Violation;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.check.state.WordTable;
import lockstep.cpu.Context;
import lockstep.cpu.Interpreter;
import lockstep.kernel.Kernel;
import lockstep.kernel.Wait;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.memory.Pages;

/** Carries out, on a world, the operations that the interpreter leaves to its caller. */
public final class Effects {
    /** What the latest operation read and wrote. */
    public final List<Event.Access> accesses = new ArrayList<>();

    /** Whether an {@code sc} has failed although it could have succeeded. */
    public boolean failedByChance;

    /** Whether a thread has entered the critical section. */
    public boolean entered;

    private final State world;
    private final Scenario question;
    private final Interpreter interpreter;
    private final Optional<Harness> harness;
    private final Consumer<Event> listener;

    /** How an operation concerns other threads. */
    enum Reach {
        PRIVATE,
        /** A store that only goes into the buffer. */
        BUFFERED,
        VISIBLE,
        /** It must wait for the store buffer. */
        BLOCKED
    }

    Effects(State world, Interpreter interpreter, Optional<Harness> harness, Consumer<Event> listener) {
        this.world = world;
        this.question = world.question;
        this.interpreter = interpreter;
        this.harness = harness;
        this.listener = listener;
    }

    Reach reachOf(GuestThread strand, Op op) {
        boolean drains = switch (op.opcode()) {
            case LOCK, STORE_CONDITIONAL, SYSTEM_CALL, YIELD -> true;
            case EXIT -> !strand.phase.isInLockRoutine();
            case FENCE -> question.model().fenceDrains(op.constant());
            default -> false;
        };
        if (drains && !strand.buffer.isEmpty()) {
            return Reach.BLOCKED;
        }
        boolean isVisible = switch (op.opcode()) {
            case LOAD, STORE, LOCK ->
                !isUnshared(
                        strand, op.address(strand.context.registers), op.width().bytes());
            case LOAD_RESERVED, STORE_CONDITIONAL, SYSTEM_CALL, YIELD, CRITICAL -> true;
            case EXIT -> drains;
            case MASK_INTERRUPTS, WRITE_CONTROL -> question.sharesCores();
            default -> false;
        };
        if (isVisible && op.opcode() == Opcode.STORE && question.buffersStores()) {
            return strand.buffer.isFull() ? Reach.BLOCKED : Reach.BUFFERED;
        }
        return isVisible ? Reach.VISIBLE : Reach.PRIVATE;
    }

    void perform(GuestThread strand, Op op, Reach reach) {
        Context context = strand.context;
        long address = op.address(context.registers);
        int size = op.width().bytes();
        switch (op.opcode()) {
            case LOAD -> interpreter.complete(context, load(strand, address, size, false));
            case STORE -> store(strand, op, reach == Reach.BUFFERED, false);
            case LOCK -> atomically(strand);
            case LOAD_RESERVED -> {
                interpreter.complete(context, load(strand, address, size, true));
                strand.reservation = address;
            }
            case STORE_CONDITIONAL -> storeConditional(strand, op, address);
            case FENCE, YIELD -> interpreter.complete(context, 0);
            case MASK_INTERRUPTS, READ_CONTROL, WRITE_CONTROL -> interpreter.complete(context, control(strand, op));
            case CRITICAL -> {
                interpreter.complete(context, 0);
                mark(strand, op.constant() != 0);
            }
            case SYSTEM_CALL -> systemCall(strand, op);
            case EXIT -> exit(strand, context.registers[op.left()]);
            case HALT, INTERRUPT -> throw Trap.PRIVILEGED.fault();
            case TRAP -> throw Trap.faultOf(op, context.registers);
            default -> badJump(strand, op);
        }
    }

    /** Ends a thread that has left the entry routine, or that wants the lock no more. */
    void leave(GuestThread strand, long status) {
        world.ownKernel().leave(strand.id, status);
        end(strand);
    }

    private boolean isUnshared(GuestThread strand, long address, int size) {
        return world.memory.isPrivate(address, size) || (world.runsAlone() && strand.buffer.isEmpty());
    }

    private long load(GuestThread strand, long address, int size, boolean isAtomic) {
        long value = strand.buffer.forward(address, size, world.memory.read(address, size));
        Optional<Event.Pending> missed = Optional.empty();
        for (GuestThread other : world.strands) {
            if (other != strand && !other.buffer.isEmpty() && other.buffer.forward(address, size, value) != value) {
                missed = Optional.of(new Event.Pending(other.id, other.buffer.forward(address, size, value)));
            }
        }
        accesses.add(new Event.Access(false, address, size, value, isAtomic, false, missed));
        return value;
    }

    private void store(GuestThread strand, Op op, boolean isBuffered, boolean isAtomic) {
        long address = op.address(strand.context.registers);
        int size = op.width().bytes();
        long value = strand.context.registers[op.third()] & Pages.mask(size);
        world.memory.check(address, size, true);
        if (isBuffered) {
            strand.buffer.add(address, size, value);
        } else {
            world.commit(strand, address, size, value);
        }
        accesses.add(new Event.Access(true, address, size, value, isAtomic, isBuffered, Optional.empty()));
        interpreter.complete(strand.context, 0);
    }

    private void atomically(GuestThread strand) {
        Context context = strand.context;
        interpreter.complete(context, 0);
        while (interpreter.run(context, Long.MIN_VALUE)) {
            Op op = interpreter.next(context);
            if (op.opcode() == Opcode.LOAD) {
                interpreter.complete(
                        context,
                        load(strand, op.address(context.registers), op.width().bytes(), true));
            } else {
                store(strand, op, false, true);
            }
        }
    }

    /** An interrupt may have ended the reservation at any time, so every {@code sc} may fail. */
    private void storeConditional(GuestThread strand, Op op, long address) {
        boolean isReserved = strand.reservation == address && address != 0;
        strand.reservation = 0;
        failedByChance = isReserved && world.choose(2) == 1;
        if (isReserved && !failedByChance) {
            store(strand, op, false, true);
        } else {
            interpreter.complete(strand.context, 1);
        }
    }

    /** Clocks stand still. With no handlers, only the switch for interrupts means anything. */
    private long control(GuestThread strand, Op op) {
        Context context = strand.context;
        if (op.opcode() == Opcode.MASK_INTERRUPTS) {
            context.setInterruptsOn(op.operand(context.registers) == 0);
            return 0;
        }
        long bit = op.constant() == ControlRegisters.MSTATUS
                ? ControlRegisters.MIE_BIT
                : op.constant() == ControlRegisters.SSTATUS ? ControlRegisters.SIE_BIT : 0;
        if (op.opcode() == Opcode.READ_CONTROL) {
            return op.constant() == ControlRegisters.MHARTID
                    ? strand.id % question.cores()
                    : context.interruptsAreOff() ? 0 : bit;
        }
        if (bit == 0) {
            throw new State.OutOfBounds(
                    "the program writes a control register, which only a bare machine has a use for");
        }
        context.setInterruptsOn((context.registers[op.third()] & bit) != 0);
        return 0;
    }

    private void mark(GuestThread strand, boolean enters) {
        if (strand.phase.isInLockRoutine()) {
            // The books of a lock test are the harness's alone.
            return;
        }
        for (GuestThread other : world.strands) {
            if (enters && other != strand && other.isInside) {
                throw new Violation.Found(
                        Violation.Kind.MUTUAL_EXCLUSION,
                        "thread " + strand.id + " entered the critical section while thread " + other.id
                                + " was in it");
            }
        }
        strand.isInside = enters;
        entered |= enters;
    }

    private void systemCall(GuestThread strand, Op op) {
        Kernel kernel = world.ownKernel();
        strand.reservation = 0;
        if (world.waitOf(strand) instanceof Wait.Futex) {
            kernel.timeOut(strand.id, world);
        }
        CallingConvention convention = CallingConvention.of(op);
        world.memory.newStack = Kernel.startsThread(strand.context, convention) ? new WordTable() : null;
        OptionalLong result = kernel.call(strand.id, strand.context, convention, world);
        world.memory.newStack = null;
        if (world.waitOf(strand) instanceof Wait.Sleep) {
            kernel.timeOut(strand.id, world);
            result = kernel.call(strand.id, strand.context, convention, world);
        }
        if (result.isPresent()) {
            interpreter.complete(strand.context, result.getAsLong());
        } else if (world.isOver() || kernel.thread(strand.id).isEmpty()) {
            if (harness.isPresent()) {
                throw harness.get().broken(strand, "exited, when it should have returned");
            }
            end(strand);
        } else {
            listener.accept(new Event.Remark(strand.id, "sleeps"));
            harness.filter(books -> books.watchesForWaiting(strand)).ifPresent(books -> strand.beginWaiting());
        }
    }

    private void exit(GuestThread strand, long status) {
        if (harness.isEmpty() || !strand.phase.isInLockRoutine()) {
            leave(strand, status);
            return;
        }
        Code code = question.program().code();
        Instruction place = code.instructionOf(strand.context.pc);
        if (!place.inLibrary()
                || place.address() != code.exitAddress(place.spelling().isRiscV())) {
            throw harness.get().broken(strand, "ran off the end of its code, when it should have returned");
        }
        harness.get().returned(strand);
        if (strand.phase == GuestThread.Phase.HOLDING) {
            listener.accept(new Event.Remark(strand.id, "enters the critical section"));
            mark(strand, true);
            harness.get().countOvertaking(world, strand);
        }
    }

    private void end(GuestThread strand) {
        strand.phase = GuestThread.Phase.ENDED;
        strand.reservation = 0;
        listener.accept(new Event.Remark(strand.id, "ends"));
    }

    /** {@code _start} has no return address, but may return all the same. */
    private void badJump(GuestThread strand, Op op) {
        Program program = question.program();
        boolean leavesStart = op.opcode() == Opcode.RETURN
                && program.entry().kind() == Program.Entry.Kind.START
                && strand.id == 0
                && harness.isEmpty()
                && op.address(strand.context.registers)
                        == question.launch().arguments().size();
        if (!leavesStart) {
            throw Interpreter.faultOf(op, strand.context, program);
        }
        strand.context.pc = program.code().indexOf(program.code().exitAddress(false));
    }
}
