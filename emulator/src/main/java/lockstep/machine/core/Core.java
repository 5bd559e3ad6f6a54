package lockstep.machine.core;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.cache.Caches;
import lockstep.cache.Latency;
import lockstep.cpu.Context;
import lockstep.cpu.Interpreter;
import lockstep.kernel.Host;
import lockstep.machine.board.Device;
import lockstep.machine.observe.CoreCounters;
import lockstep.machine.observe.Observer;
import lockstep.machine.observe.Tracer;
import lockstep.machine.rules.ControlFile;
import lockstep.machine.rules.Operations;
import lockstep.machine.rules.Preemption;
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
    private final TimedMemory memory;
    private final Operations operations;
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

    /** When its thread began to run, and how long those before it have run here. */
    private long sliceStart;

    private long cpuTime;

    Core(int id, Hardware hardware, Supervisor supervisor) {
        this.id = id;
        this.hardware = hardware;
        this.timeline = hardware.timeline();
        this.supervisor = supervisor;
        this.tracer = new Tracer(id, hardware.program().code());
        this.port = new MemoryPort(id, hardware, tracer);
        this.interpreter = new Interpreter(hardware.executable(), port.fastPath);

        this.spinning = new Spinning(interpreter, port, timeline, tracer, hardware.shared().caches, id);
        this.jitter = new Jitter(hardware.configuration().seed(), id);
        this.memory = new TimedMemory(this, hardware, supervisor);
        this.operations = new Operations(
                new Operations.Shared(
                        hardware.program(),
                        hardware.configuration().model(),
                        hardware.shared().reservations,
                        supervisor.criticalSection),
                interpreter,
                memory,
                new TimedProcessor(this, hardware, supervisor),
                supervisor.sanitizer == null ? null : supervisor.sanitizer.sanitizer);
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
        release();
        interpreter.waitUntil(now);
        interpreter.account(delay, 0);
        task = next;
        sliceStart = clock();
        next.lastCore = id;
        spinning.restartRound(next);
        hardware.shared().reservations.drop(id);
        supervisor.assigned(this);
        tracer.assigned(next.id, clock());
    }

    public void release() {
        if (task != null) {
            task.cpuTime += sliceAt(clock());
            cpuTime += sliceAt(clock());
        }
        task = null;
    }

    /** How long its thread has had it at a time. */
    long sliceAt(long now) {
        return task == null ? 0 : Math.max(0, now - sliceStart);
    }

    /** How long threads have had it at a time. */
    long cpuTimeAt(long now) {
        return cpuTime + sliceAt(now);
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
                && (halted
                        ? Preemption.endsHalt(task.context, hardware.program().code())
                        : !task.context.interruptsAreOff());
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
        beginTurn();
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
        beginTurn();
        Task running = running();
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
                && Preemption.isPossible(task.context, hardware.program().code())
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
        sliceStart = snapshot.pass(sliceStart);
        cpuTime = snapshot.pass(cpuTime);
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
                caches == null ? 0 : caches.readTransfers(id),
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

    private void beginTurn() {
        if (supervisor.sanitizer != null) {
            supervisor.sanitizer.core = this;
        }
    }

    /** No interrupt is due before this time. Each instruction takes a cycle at least, so a count gives a time too. */
    private long interruptDue(Context context) {
        if (context.interruptsAreOff()) {
            return Host.NEVER;
        }
        return interruptAtCount == Host.NEVER ? interruptAt : clock() + interruptAtCount - interpreter.instructions();
    }

    private boolean perform(Task running, Op op) {
        if (op.opcode() == Opcode.WATCH) {
            watch(running, (int) op.constant());
            return true;
        }
        Optional<Device> device = op.opcode() == Opcode.LOAD || op.opcode() == Opcode.STORE
                ? supervisor.deviceAt(op.address(running.context.registers))
                : Optional.empty();
        return device.isPresent() ? memory.accessDevice(op, device.get()) : operations.perform(running.context, op);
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

    public boolean takeInterrupt(Task running) {
        if (!leaveGuest()) {
            return false;
        }
        tracer.abandon();
        noteInterrupt(running);
        supervisor.interrupt(this, running);
        return true;
    }

    /** Enters the kernel as an interrupt does, unless the core must wait for its stores or for its turn. */
    public boolean leaveGuest() {
        return operations.enterKernel();
    }

    /** The thread that it must have. */
    Task running() {
        return requireNonNull(task);
    }

    void halt() {
        halted = true;
    }

    /** It has done something that the next round of a loop may not repeat. */
    void disturb() {
        spinning.disturb(clock());
    }

    void noteInterrupt(Task running) {
        interrupts++;
        tracer.finish();
        tracer.happened(running.id, clock(), Observer.Event.INTERRUPTED);
        interpreter.account(hardware.configuration().latency(Latency.INTERRUPT), 0);
    }

    boolean isAtWrittenCode(Task running) {
        return hardware.program().code().instructionOf(running.context.pc).isWritten();
    }
}
