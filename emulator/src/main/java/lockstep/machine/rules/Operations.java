package lockstep.machine.rules;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import lockstep.bytecode.CallingConvention;
import lockstep.bytecode.ControlRegisters;
import lockstep.bytecode.Fault;
import lockstep.bytecode.Flags;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Trap;
import lockstep.cpu.Context;
import lockstep.cpu.Interpreter;
import lockstep.kernel.Reply;
import lockstep.link.Confinement;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.memory.MemoryModel;
import lockstep.object.Role;
import lockstep.sanitize.Sanitizer;
import org.jspecify.annotations.Nullable;

/** The meaning of every operation that the interpreter leaves to its caller. */
public final class Operations {

    private final Program program;
    private final MemoryModel model;
    private final Reservations reservations;
    private final CriticalSection criticalSection;
    private final Interpreter interpreter;

    private final MemoryPath memory;
    private final Processor processor;
    private final @Nullable Sanitizer sanitizer;
    private final @Nullable Confinement confinement;

    /** What the processors of one machine have in common. */
    public record Shared(
            Program program, MemoryModel model, Reservations reservations, CriticalSection criticalSection) {}

    public Operations(
            Shared shared,
            Interpreter interpreter,
            MemoryPath memory,
            Processor processor,
            @Nullable Sanitizer sanitizer) {
        this.program = shared.program();
        this.model = shared.model();
        this.reservations = shared.reservations();
        this.criticalSection = shared.criticalSection();
        this.interpreter = interpreter;

        this.memory = memory;
        this.processor = processor;
        this.sanitizer = sanitizer;
        this.confinement = program.code().confinement();
        if (sanitizer != null) {
            interpreter.reportTo(sanitizer);
        }
    }

    /** Whether an operation waits until the store buffer is empty. */
    public boolean drainsFirst(Op op) {
        return switch (op.opcode()) {
            case LOCK, STORE_CONDITIONAL -> true;
            case FENCE -> model.fenceDrains(op.constant());
            default -> entersKernel(op);
        };
    }

    /**
     * Carries out the operation that a thread is at. Returns false, with nothing changed, if it must wait.
     *
     * @throws Fault if it ends the program in failure
     */
    public boolean perform(Context context, Op op) {
        if (entersKernel(op) ? !enterKernel() : drainsFirst(op) && !memory.drain()) {
            return false;
        }
        if (op.opcode().kind() == Opcode.Kind.MEMORY) {
            return access(context, op);
        }
        switch (op.opcode()) {
            case FENCE -> fence(context, op);
            case READ_CONTROL -> complete(context, readControl(context, (int) op.constant()));
            case WRITE_CONTROL, MASK_INTERRUPTS -> writeControl(context, op);
            case CRITICAL -> mark(context, op.constant() != 0);
            case SYSTEM_CALL -> systemCall(context, op);
            case YIELD -> yieldCore(context);
            case EXIT -> exit(context, op);
            case HALT, INTERRUPT -> privileged(context, op);
            case TRAP -> throw Trap.faultOf(op, context.registers);
            default -> returnFromStart(context, op);
        }
        return true;
    }

    /** Every way into the kernel, an interrupt too, drains the store buffer and ends a reservation. */
    public boolean enterKernel() {
        if (!memory.drain() || !processor.awaitKernel()) {
            return false;
        }
        reservations.drop(processor.id());
        return true;
    }

    public static boolean entersKernel(Op op) {
        return switch (op.opcode()) {
            case SYSTEM_CALL, YIELD, EXIT, HALT, INTERRUPT -> true;
            default -> false;
        };
    }

    private boolean access(Context context, Op op) {
        long address = op.address(context.registers);
        int size = op.width().bytes();
        Opcode kind = op.opcode();
        if (kind == Opcode.STORE_CONDITIONAL) {
            return storeConditionally(context, op, address, size);
        }
        Sanitizer watching = check(context, address, size, kind == Opcode.STORE || kind == Opcode.LOCK);
        if (kind == Opcode.STORE
                ? !memory.store(address, size, context.registers[op.third()])
                : !memory.await(kind, address, size)) {
            return false;
        }
        switch (kind) {
            case LOAD -> load(context, op, address, false, watching);
            case LOAD_RESERVED -> {
                reservations.reserve(processor.id(), address);
                load(context, op, address, true, watching);
            }
            case LOCK -> finishLocked(context);
            default -> completeStore(context, op, address, watching);
        }
        return true;
    }

    /** Faults if an access would. Returns the sanitizer, if that must hear of the access once it is made. */
    public @Nullable Sanitizer check(Context context, long address, int size, boolean isWrite) {
        if (confinement != null) {
            confinement.checkAccess(context.pc, address, size, isWrite);
        }
        if (sanitizer == null || !sanitizer.minds(context, address)) {
            memory.shared().check(address, size, isWrite);
            return null;
        }
        sanitizer.checkAccess(context, memory.shared(), address, size, isWrite);
        return sanitizer;
    }

    private void load(Context context, Op op, long address, boolean isAtomic, @Nullable Sanitizer watching) {
        long value = memory.load(address, op.width().bytes(), isAtomic);
        if (watching != null) {
            watching.loaded(context, op, address);
        }
        interpreter.complete(context, value);
    }

    private void completeStore(Context context, Op op, long address, @Nullable Sanitizer watching) {
        if (watching != null) {
            watching.stored(context, op, address);
            context.shadow.set(op.target(), 0);
        }
        interpreter.complete(context, 0);
    }

    /** Moves past an operation whose result comes from the machine, and so is defined. */
    private void complete(Context context, long result) {
        context.shadow.set(interpreter.next(context).target(), 0);
        interpreter.complete(context, result);
    }

    /** Runs the rest of a locked instruction before any other processor can move. */
    private void finishLocked(Context context) {
        interpreter.complete(context, 0);
        while (interpreter.run(context, Long.MIN_VALUE)) {
            Op op = interpreter.next(context);
            long address = op.address(context.registers);
            int size = op.width().bytes();
            Sanitizer watching = check(context, address, size, true);
            memory.seize(address, size);
            if (op.opcode() == Opcode.LOAD) {
                load(context, op, address, true, watching);
            } else {
                memory.commit(address, size, context.registers[op.third()]);
                completeStore(context, op, address, watching);
            }
        }
    }

    private boolean storeConditionally(Context context, Op op, long address, int size) {
        boolean succeeds = reservations.covers(processor.id(), address) && !memory.losesReservation();
        Sanitizer watching = succeeds ? check(context, address, size, true) : null;
        if (succeeds) {
            if (!memory.await(Opcode.STORE_CONDITIONAL, address, size)) {
                return false;
            }
            memory.commit(address, size, context.registers[op.third()]);
        }
        memory.storedConditionally(succeeds);
        reservations.drop(processor.id());
        if (succeeds) {
            completeStore(context, op, address, watching);
        } else {
            complete(context, 1);
        }
        return true;
    }

    private void fence(Context context, Op op) {
        if (op.constant() == 0) {
            Instruction instruction = program.code().instructionOf(context.pc);
            if (instruction.has(Role.LANDING)) {
                context.noteLanding();
            } else if (instruction.has(Role.UNWINDS)) {
                context.noteUnwinding();
            }
        }
        interpreter.complete(context, 0);
    }

    private long readControl(Context context, int number) {
        if (ControlRegisters.followsTime(number)) {
            boolean countsCycles = number == ControlRegisters.CYCLE || number == ControlRegisters.MCYCLE;
            return processor.counter(number) + (countsCycles ? processor.control().cycleOffset : 0);
        }
        return number == ControlRegisters.MHARTID
                ? processor.hart()
                : processor.control().read(number, context);
    }

    private void writeControl(Context context, Op op) {
        if (op.opcode() == Opcode.MASK_INTERRUPTS) {
            context.setInterruptsOn(op.operand(context.registers) == 0);
        } else if (op.constant() == ControlRegisters.MCYCLE) {
            processor.control().cycleOffset =
                    context.registers[op.third()] - processor.counter(ControlRegisters.MCYCLE);
        } else {
            processor.control().write((int) op.constant(), context.registers[op.third()], context);
        }
        interpreter.complete(context, 0);
        processor.controlChanged();
    }

    private void mark(Context context, boolean enters) {
        processor.marked(enters, criticalSection.mark(processor.thread(), enters));
        interpreter.complete(context, 0);
    }

    private void systemCall(Context context, Op op) {
        CallingConvention convention = CallingConvention.of(op);
        if (program.code().mayRunExitHandlers(context.pc)) {
            OptionalInt status = processor.kernel().statusAfterCall(processor.thread(), context, convention);
            if (status.isPresent()) {
                enterExitHandlers(context, op, status.getAsInt());
                return;
            }
        }
        if (convention == CallingConvention.I386 && processor.isPrivileged()) {
            interpreter.complete(context, context.registers[op.target()]);
            processor.raise(CallingConvention.I386_VECTOR);
            return;
        }
        Reply reply = sanitizer == null
                ? processor.call(convention)
                : sanitizer.systemCalls.make(context, convention, () -> processor.call(convention));
        switch (reply.kind()) {
            case RETURNS -> complete(context, reply.result());
            case YIELDS -> yieldCore(context);
            case WAITS -> processor.sleep();
            case ENDS -> {
                dropStack();
                processor.end();
            }
        }
    }

    private void exit(Context context, Op op) {
        if (sanitizer != null) {
            sanitizer.exits(context, op);
        }
        dropStack();
        long result = context.registers[op.left()];
        OptionalInt status = program.code().mayRunExitHandlers(context.pc)
                ? processor.kernel().statusAfterLeaving(processor.thread(), result)
                : OptionalInt.empty();
        if (status.isPresent()) {
            enterExitHandlers(context, op, status.getAsInt());
        } else {
            processor.exit(result);
        }
    }

    /** A search has not kept the registers that the thread seemed to be done with, so no machine passes those on. */
    private void enterExitHandlers(Context context, Op op, int status) {
        if (sanitizer != null && op.opcode() == Opcode.SYSTEM_CALL) {
            sanitizer.exitsWith(context, CallingConvention.of(op).arguments().get(0));
        }
        interpreter.complete(context, 0);
        IntStream.range(0, Registers.FIRST_TEMPORARY)
                .filter(register -> !Registers.belongsToThread(register))
                .forEach(register -> context.registers[register] = 0);
        Flags.write(context.registers, 0);
        context.shadow.clear();
        context.registers[Registers.RDI] = status;
        context.pc = program.code().exitHandlers();
    }

    /** The thread is about to end. */
    private void dropStack() {
        if (sanitizer != null) {
            sanitizer.ends();
        }
    }

    private void yieldCore(Context context) {
        complete(context, 0);
        processor.yieldCore();
    }

    private void privileged(Context context, Op op) {
        if (!processor.isPrivileged()) {
            throw Trap.PRIVILEGED.fault();
        }
        interpreter.complete(context, 0);
        if (op.opcode() == Opcode.HALT) {
            processor.halt();
        } else {
            processor.raise((int) op.constant());
        }
    }

    /**
     * The interpreter stops at no other operation unless it faults. But {@code _start} may return, though it has no
     * return address: where one would be, Linux puts the number of arguments.
     */
    private void returnFromStart(Context context, Op op) {
        if (op.opcode() != Opcode.RETURN
                || program.entry().kind() != Program.Entry.Kind.START
                || processor.thread() != 0
                || context.registers[Registers.RSP]
                        != processor.firstStackPointer() + program.spelling().wordBytes()) {
            throw Interpreter.faultOf(op, context, program);
        }
        context.pc = program.code().indexOf(program.code().exitAddress(false));
    }
}
