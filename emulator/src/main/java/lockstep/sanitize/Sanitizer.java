package lockstep.sanitize;

import java.util.Optional;
import lockstep.bytecode.Fault;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.cpu.Watcher;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.link.Layout;
import lockstep.link.Program;
import lockstep.memory.AddressSpace;
import lockstep.memory.GuestMemory;
import lockstep.object.Role;
import lockstep.object.Verb;
import lockstep.provenance.Provenance;

/**
 * Watches the threads of one machine. Whatever it finds, it throws as a {@link Fault} that {@link
 * Fault.Kind#needsSanitizer}. It changes nothing that a guest can see, and takes no cycles.
 */
public final class Sanitizer implements Watcher {
    public final SystemCalls systemCalls;

    private final Program program;
    private final Code code;
    private final SanitizerOptions options;
    private final Environment environment;
    private final Optional<Provenance> provenance;
    private final Frames frames;
    private final MemoryRules memory;
    private final UndefinedValues values;
    private final LockRules locks;

    /** The operations that must be seen even if nothing is undefined: those of returns, verbs and some calls. */
    private final boolean[] watched;

    private final boolean seesAll;

    /** With a {@link Provenance} it can say what it finds in words. */
    public Sanitizer(
            Program program,
            Frames frames,
            SanitizerOptions options,
            Environment environment,
            Optional<Provenance> provenance) {
        this.program = program;
        this.code = program.code();
        // OSTEP's dialect has neither a heap nor frames.
        this.options = program.layout().hasCells() ? SanitizerOptions.NONE : options;
        this.environment = environment;
        this.provenance = provenance;
        this.frames = frames;
        Findings findings = new Findings(environment, provenance);
        this.memory = new MemoryRules(program, this.options, environment, findings);
        this.values = new UndefinedValues(code, environment, provenance, findings, memory);
        this.locks = new LockRules(program, this.options, environment, provenance, findings, memory);
        this.systemCalls = new SystemCalls(this.options, environment, provenance, findings, memory, values, locks);
        this.seesAll = !environment.stepsByInstruction();
        this.watched = new boolean[code.size()];
        for (int index = 0; index < watched.length; index++) {
            Instruction instruction = code.instructionOf(index);
            Verb verb = instruction.annotations().verb();
            Opcode last = instruction.lastOp().opcode();
            watched[index] = last == Opcode.RETURN
                    || (last == Opcode.CALL && (provenance.isPresent() || frames.lends(index)))
                    || (verb != null && locks.follows(verb));
        }
    }

    @Override
    public boolean watches(Context context) {
        return seesAll || watched[context.pc] || !context.shadow.isClear();
    }

    @Override
    public void before(Context context, Op op) {
        if (op.startsInstruction()) {
            Verb verb = code.instructionOf(context.pc).annotations().verb();
            if (verb != null && locks.follows(verb)) {
                locks.enter(context, verb);
            }
        }
        if (!context.shadow.isClear()) {
            values.before(context, op);
        }
        if (op.opcode() == Opcode.RETURN) {
            beforeReturn(context, op);
        } else if (op.opcode() == Opcode.CALL) {
            beforeCall(context, op);
        }
    }

    /** Whether it must hear of an access. Most are of no interest, and the next three need not be called. */
    public boolean minds(Context context, long address) {
        return !context.shadow.isClear() || !environment.isPlain(address) || frames.onlyMakesRoom(context.pc);
    }

    /** Faults if an access does, or must not be made. */
    public void checkAccess(Context context, GuestMemory shared, long address, int size, boolean isWrite) {
        memory.checkBeforeHeap(address, size, isWrite);
        shared.check(address, size, isWrite);
        if (options.looksForAny()) {
            memory.check(context, address, size, isWrite);
        }
        if (provenance.isPresent() && memory.isInOwnStack(address)) {
            provenance.get().usedStack(environment.thread(), address);
        }
    }

    /**
     * Under a weak model, a store can wait in its buffer while later ones tell others that they may free its memory.
     */
    public void drained(long address, int size, boolean defines) {
        memory.checkLate(address, size);
        if (defines) {
            memory.store(address, size, 0);
        }
    }

    /**
     * The bits that have no value for a load that goes early. Those of the thread's own stack are told in program
     * order.
     */
    public long undefinedAt(long address, int size) {
        return options.uninitialised() && memory.isTransient(address) && !memory.isInOwnStack(address)
                ? memory.load(new Context(0), address, size)
                : 0;
    }

    /** The thread has caught up with such a load. */
    public void loadedEarly(Context context, Op op, long address, long undefined) {
        values.noteLoaded(context, op, address, op.width().bytes(), undefined);
    }

    /** It has made the load that it is at. A bridge fetches arguments that may not be there. */
    public void loaded(Context context, Op op, long address) {
        if (options.looksForAny() && code.instructionOf(context.pc).isWritten()) {
            values.loaded(context, op, address, op.width().bytes());
        } else {
            context.shadow.set(op.target(), 0);
        }
    }

    public void stored(Context context, Op op, long address) {
        if (options.uninitialised() && frames.onlyMakesRoom(context.pc)) {
            memory.store(address, op.width().bytes(), -1);
        } else if (options.looksForAny()) {
            values.stored(context, op, address, op.width().bytes());
        }
        if (provenance.isPresent() && !code.instructionOf(context.pc).inLibrary()) {
            provenance.get().stored(address, context.registers[op.third()]);
        }
    }

    /** Whether another thread could tell when the store that this one is at is made, even if it stays in the buffer. */
    public boolean noticesStore(Context context, Op op) {
        long address = op.address(context.registers);
        return options.looksForAny()
                && (memory.isTransient(address)
                        || context.shadow.get(op.third()) != 0
                        || (address >= Layout.CODE_START
                                && memory.get(address, op.width().bytes()) != 0));
    }

    /** A thread leaves the entry routine. */
    public void exits(Context context, Op op) {
        if (program.entry().kind() == Program.Entry.Kind.MAIN && environment.thread() == 0) {
            exitsWith(context, op.left());
        }
    }

    /** A register is to be the program's status. */
    public void exitsWith(Context context, int register) {
        values.requireArgument(context, register, "decides the exit status");
    }

    /** The running thread is about to end. */
    public void ends() {
        dropStack(Frames.floorOfEnded(environment.stack(), environment.firstStackPointer()));
    }

    /** The running thread's stack is of no more use below an address. */
    private void dropStack(long below) {
        values.reset(AddressSpace.stackBottom(environment.stack()), below & -Long.BYTES);
    }

    private void beforeCall(Context context, Op op) {
        if (frames.lends(context.pc)) {
            context.lentAbove = context.registers[Registers.RSP];
        }
        int entry = code.indexOf(op.address(context.registers));
        if (entry != Code.NOWHERE && provenance.isPresent()) {
            provenance.get().called(environment.thread(), code.instructionOf(entry));
        }
    }

    private void beforeReturn(Context context, Op op) {
        locks.leave(context);
        context.lentAbove = Math.max(context.lentAbove, context.registers[Registers.RSP]);
        if (options.looksForAny() && frames.returnClears(environment.stack(), context, op)) {
            dropStack(context.registers[Registers.RSP]);
        }
        if (provenance.isPresent() && code.instructionOf(context.pc).has(Role.UNWINDS)) {
            provenance.get().unwound(environment.thread());
        } else if (provenance.isPresent()) {
            provenance.get().returned(environment.thread(), frames.lends(context.pc));
        }
    }
}
