package lockstep.machine.core;

import static java.util.Objects.requireNonNull;

import lockstep.bytecode.ControlRegisters;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Trap;
import lockstep.cache.Caches;
import lockstep.cache.Latency;
import lockstep.cpu.Context;
import lockstep.cpu.Interpreter;
import lockstep.kernel.Host;
import lockstep.link.Program;
import lockstep.machine.observe.CoreCounters;
import lockstep.machine.observe.Observer;
import lockstep.machine.observe.Tracer;
import lockstep.machine.rules.ControlFile;
import lockstep.snapshot.Snapshot;
import org.jspecify.annotations.Nullable;

/** One core. It runs its thread for as long as the {@link Timeline} allows, and takes its interrupts. */
public final class Core {
    /** A core that runs alone still looks up this often, to see whether the user wants to stop. */
    private static final long LONGEST_RUN = 1 << 20;

    public final int id;
    public final Interpreter interpreter;
    public final MemoryPort port;
    public final Tracer tracer;
    public final ControlFile control = new ControlFile();

    private final Hardware hardware;
    private final Timeline timeline;
    private final Supervisor supervisor;
    private final MemoryOperations memoryOperations;
    private final Spinning spinning;
    private final Jitter jitter;
    private @Nullable Task task;
    private long interruptAt = Host.NEVER;
    private long interruptAtCount = Host.NEVER;
    private boolean halted;
    private long lastContact;
    private long quiet;
    private long missesSeen;
    private long wokeAt = -1;
    private long interrupts;
    private long idleCycles;

    Core(int id, Hardware hardware, Supervisor supervisor) {
        this.id = id;
        this.hardware = hardware;
        this.timeline = hardware.timeline();
        this.supervisor = supervisor;
        this.tracer = new Tracer(id, hardware.program().code());
        this.port = new MemoryPort(id, hardware, tracer);
        this.interpreter = new Interpreter(hardware.executable(), port.fastPath);
        this.memoryOperations = new MemoryOperations(id, hardware, interpreter, port, tracer, supervisor);
        this.spinning = new Spinning(interpreter, port, timeline, tracer, hardware.shared().caches, id);
        this.jitter = new Jitter(hardware.configuration().seed(), id);
    }

    public long clock() {
        return interpreter.clock();
    }

    @Nullable
    public Task task() {
        return task;
    }

    public boolean isHalted() {
        return halted;
    }

    public boolean hasJustWoken() {
        return wokeAt == clock();
    }

    /** Gives the core a thread, which starts at a time or as soon after as the core is free. */
    public void assign(Task next, long now, long delay) {
        if (task == null) {
            idleCycles += Math.max(0, now - clock());
        }
        interpreter.waitUntil(now);
        interpreter.account(delay, 0);
        task = next;
        next.lastCore = id;
        spinning.restartRound(next);
        hardware.shared().dropReservation(id);
        supervisor.assigned(this);
        tracer.assigned(next.id, clock());
    }

    public void release() {
        task = null;
    }

    /** From this time on, an interrupt is pending. */
    public void expectInterrupt(long time, long now) {
        if (time != interruptAt) {
            interruptAt = time;
            snooped(now);
            if (halted) {
                timeline.schedule(id, nextEvent());
            }
        }
    }

    /** An interrupt will be pending after so many more instructions. */
    public void expectInterruptAfter(long instructions) {
        interruptAtCount = interpreter.instructions() + instructions;
    }

    /** Whether an interrupt will ever break into what the core is doing. */
    public boolean awaitsInterrupt() {
        return task != null
                && interruptAt != Host.NEVER
                && (!task.context.interruptsAreOff() || (halted && runsRiscV(task)));
    }

    /** A time about one quantum from now. */
    public long nextTick() {
        long quantum = hardware.configuration().quantum();
        long spread = Math.min(quantum - 1, Math.max(2, quantum / 8));
        return clock() + quantum - spread + jitter.below(2 * spread + 1);
    }

    /** The time at which the core next has something to do. */
    public long nextEvent() {
        if (task == null || halted) {
            return awaitsInterrupt() ? Math.max(clock(), interruptAt) : Host.NEVER;
        }
        return spinning.isDozing() ? spinning.wakeAt() : Math.min(clock(), port.drainAt());
    }

    /** Another core has done something that this one may notice. */
    public void snooped(long now) {
        lastContact = now;
        if (spinning.disturb(now)) {
            timeline.schedule(id, nextEvent());
        }
    }

    /** Runs until another core must have its turn. */
    public void advance() {
        if (halted) {
            wakeAt(nextEvent());
        }
        if (spinning.isDozing()) {
            spinning.wake(spinning.wakeAt());
        }
        long end = clock() + LONGEST_RUN;
        long misses = hardware.shared().misses(id);
        lastContact = misses == missesSeen ? lastContact : clock();
        missesSeen = misses;
        quiet = clock() - lastContact;
        port.drainUpTo(clock());
        boolean mayGoOn = true;
        while (mayGoOn && task != null && !halted && !spinning.isDozing() && !supervisor.isOver()) {
            mayGoOn = step(task, end);
        }
    }

    /** Runs one instruction, no earlier than a time, while the other cores stand still. */
    public void runOneInstruction(long now) {
        Task running = requireNonNull(task);
        interpreter.waitUntil(now);
        timeline.turn = Host.NEVER;
        long end = clock() + 1;
        boolean mayGoOn = true;
        while (mayGoOn && task == running && !supervisor.isOver()) {
            mayGoOn = step(running, end);
            // Running off the end of the code takes no turn of its own.
            if (!mayGoOn && !isAtWrittenCode(running)) {
                mayGoOn = step(running, clock() + 1);
            }
        }
    }

    /** Runs the current instruction up to and through its next access or other effect, or else to its end. */
    public void runToNextEffect(Task running) {
        Context context = running.context;
        port.openFastPath(true);
        port.pauses.focusOn(running.watch.loop());
        if (interpreter.run(context, interpreter.next(context).startsInstruction() ? clock() + 1 : Long.MIN_VALUE)) {
            perform(running, interpreter.next(context));
        }
    }

    /** Lets time pass up to a moment, and ends a halt. */
    public void wakeAt(long time) {
        idleCycles += halted ? Math.max(0, time - clock()) : 0;
        interpreter.waitUntil(time);
        wokeAt = halted ? clock() : wokeAt;
        halted = false;
    }

    public boolean mustTakeInterrupt() {
        return task != null
                && clock() >= interruptDue(task.context)
                && interpreter.next(task.context).startsInstruction()
                && supervisor.mayInterrupt(this, task);
    }

    void pass(Snapshot snapshot) {
        interpreter.pass(snapshot);
        port.pass(snapshot);
        control.pass(snapshot);
        spinning.pass(snapshot);
        jitter.pass(snapshot);
        task = supervisor.pass(snapshot, task);
        interruptAt = snapshot.pass(interruptAt);
        interruptAtCount = snapshot.pass(interruptAtCount);
        halted = snapshot.pass(halted);
        wokeAt = snapshot.pass(wokeAt);
        interrupts = snapshot.pass(interrupts);
        idleCycles = snapshot.pass(idleCycles);
    }

    /** The counters of a run that ended at a time. */
    public CoreCounters counters(long end) {
        if (spinning.isDozing()) {
            spinning.wake(end);
        }
        Caches caches = hardware.shared().caches;
        return new CoreCounters(
                end,
                interpreter.instructions(),
                caches == null ? 0 : interpreter.accesses() + port.otherHits,
                caches == null ? 0 : caches.misses(id),
                caches == null ? 0 : caches.transfers(id),
                caches == null ? 0 : caches.invalidations(id),
                interrupts,
                spinning.cycles(),
                idleCycles + (task == null || halted ? Math.max(0, end - clock()) : 0));
    }

    /** Runs up to the next thing that the interpreter cannot do, and does that. Returns false if the core must wait. */
    private boolean step(Task running, long end) {
        Context context = running.context;
        long due = interruptDue(context);
        if (interpreter.next(context).startsInstruction()) {
            port.drainUpTo(clock());
            long reach = timeline.horizon(quiet, interpreter.nextIsPrivate(context));
            if (port.drainAt() <= clock() || clock() >= Math.min(end, reach)) {
                return false;
            }
            if (clock() >= due && supervisor.mayInterrupt(this, running)) {
                return takeInterrupt(running);
            }
        }
        long horizon = Math.min(Math.min(end, timeline.horizon(quiet, true)), Math.min(due, port.drainAt()));
        port.openFastPath(tracer.isOn() || running.watch.isOn());
        port.pauses.focusOn(running.watch.loop());
        if (tracer.isOn() || clock() >= due) {
            horizon = interpreter.next(context).startsInstruction() ? clock() + 1 : Long.MIN_VALUE;
            tracer.before(context, interpreter);
        }
        boolean done = !interpreter.run(context, timeline.horizon(quiet, false), horizon)
                || perform(running, interpreter.next(context));
        tracer.after(running.context, interpreter);
        return done;
    }

    /** No interrupt is due before this time. Each instruction takes a cycle at least, so a count gives a time too. */
    private long interruptDue(Context context) {
        if (context.interruptsAreOff()) {
            return Host.NEVER;
        }
        return interruptAtCount == Host.NEVER ? interruptAt : clock() + interruptAtCount - interpreter.instructions();
    }

    private boolean perform(Task running, Op op) {
        Context context = running.context;
        switch (op.opcode()) {
            case LOAD, STORE, LOCK, LOAD_RESERVED, STORE_CONDITIONAL, FENCE -> {
                return memoryOperations.perform(running, op);
            }
            case SYSTEM_CALL, EXIT, YIELD, HALT, INTERRUPT -> {
                return enterKernel(running, op);
            }
            case WATCH -> watch(running, (int) op.constant());
            case READ_CONTROL -> interpreter.complete(context, readControl(running, (int) op.constant()));
            case WRITE_CONTROL -> {
                control.write((int) op.constant(), context.registers[op.third()], context);
                interpreter.complete(context, 0);
                supervisor.controlChanged(this);
            }
            case MASK_INTERRUPTS -> {
                context.setInterruptsOn(op.operand(context.registers) == 0);
                interpreter.complete(context, 0);
                supervisor.controlChanged(this);
            }
            case CRITICAL -> {
                supervisor.markCritical(running, clock(), op.constant() != 0);
                interpreter.complete(context, 0);
            }
            case TRAP -> throw Trap.faultOf(op, context.registers);
            default -> {
                if (!returnsFromStart(running, op)) {
                    throw Interpreter.faultOf(op, context, hardware.program());
                }
                return enterKernel(running, op);
            }
        }
        return true;
    }

    private long readControl(Task running, int number) {
        if (number == ControlRegisters.CYCLE || number == ControlRegisters.INSTRET || number == ControlRegisters.MIP) {
            running.watch.stop();
        }
        return switch (number) {
            case ControlRegisters.CYCLE -> clock();
            case ControlRegisters.INSTRET -> interpreter.instructions();
            case ControlRegisters.MIP -> supervisor.pendingInterrupts(this);
            case ControlRegisters.MHARTID -> id;
            default -> control.read(number, running.context);
        };
    }

    private void watch(Task running, int loop) {
        interpreter.complete(running.context, 0);
        // A doze always has an end, so that a deadlock is noticed.
        long until = Math.min(
                interruptDue(running.context),
                clock() + hardware.configuration().quantum());
        boolean mayDoze = supervisor.allowsDozing() && !supervisor.isStepped;
        if (spinning.endRound(running, loop, mayDoze ? Math.min(until, timeline.limit) : clock())
                && !supervisor.isStepped) {
            supervisor.spins();
        }
        if (spinning.isDozing()) {
            tracer.happened(running.id, clock(), Observer.Event.SPINS);
        }
    }

    private boolean enterKernel(Task running, Op op) {
        if (!leaveGuest()) {
            return false;
        }
        long[] registers = running.context.registers;
        switch (op.opcode()) {
            case SYSTEM_CALL -> supervisor.systemCall(this, running, op);
            case YIELD -> {
                interpreter.complete(running.context, 0);
                tracer.finish();
                supervisor.yieldCore(this, running);
            }
            case HALT -> {
                supervisor.checkPrivilege(op);
                interpreter.complete(running.context, 0);
                tracer.finish();
                tracer.happened(running.id, clock(), Observer.Event.SLEEPS);
                running.watch.stop();
                halted = true;
                supervisor.halted();
            }
            case INTERRUPT -> {
                supervisor.checkPrivilege(op);
                interpreter.complete(running.context, 0);
                noteInterrupt(running);
                supervisor.raise(this, running, (int) op.constant());
            }
            default -> {
                int counted = op.opcode() == Opcode.EXIT && isAtWrittenCode(running) ? 1 : 0;
                interpreter.account(counted, counted);
                supervisor.exit(this, running, registers[op.opcode() == Opcode.EXIT ? op.left() : Registers.RAX]);
            }
        }
        return true;
    }

    /** {@code _start} has no return address: where one would be, Linux puts the number of arguments. */
    private boolean returnsFromStart(Task running, Op op) {
        return op.opcode() == Opcode.RETURN
                && hardware.program().entry().kind() == Program.Entry.Kind.START
                && running.id == 0
                && running.context.registers[Registers.RSP] == running.firstStackPointer + Long.BYTES;
    }

    public boolean takeInterrupt(Task running) {
        if (!leaveGuest()) {
            return false;
        }
        tracer.abandon();
        noteInterrupt(running);
        supervisor.interrupt(this, running);
        return true;
    }

    /** Drains the store buffer and waits for the core's turn, as every way into the kernel does. */
    public boolean leaveGuest() {
        if (!memoryOperations.settle() || clock() > timeline.turn) {
            return false;
        }
        hardware.shared().dropReservation(id);
        spinning.disturb(clock());
        return true;
    }

    private void noteInterrupt(Task running) {
        interrupts++;
        tracer.finish();
        tracer.happened(running.id, clock(), Observer.Event.INTERRUPTED);
        interpreter.account(hardware.configuration().latency(Latency.INTERRUPT), 0);
    }

    private boolean runsRiscV(Task running) {
        return hardware.program().code().isRiscV(running.context.pc);
    }

    private boolean isAtWrittenCode(Task running) {
        return hardware.program().code().instructionOf(running.context.pc).isWritten();
    }
}
