package lockstep.machine;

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
import org.jspecify.annotations.Nullable;

/** One core. It runs its thread for as long as the {@link Timeline} allows, and takes its interrupts. */
final class Core {
    /** A core that runs alone still looks up this often, to see whether the user wants to stop. */
    private static final long LONGEST_RUN = 1 << 20;

    final int id;
    final Interpreter interpreter;
    final MemoryPort port;
    final Tracer tracer;

    private final Hardware hardware;
    private final Timeline timeline;
    private final Supervisor supervisor;
    private final MemoryOperations memoryOperations;
    private final Spinning spinning;
    private final Jitter jitter;
    private @Nullable Task task;
    private long timerAt = Host.NEVER;
    private long interrupts;
    private long idleCycles;

    Core(int id, Hardware hardware, Supervisor supervisor) {
        this.id = id;
        this.hardware = hardware;
        this.timeline = hardware.timeline();
        this.supervisor = supervisor;
        this.tracer = new Tracer(id, hardware);
        this.port = new MemoryPort(id, hardware, tracer);
        this.interpreter = new Interpreter(hardware.executable(), port.fastPath);
        this.memoryOperations = new MemoryOperations(id, hardware, interpreter, port, tracer, supervisor);
        this.spinning = new Spinning(interpreter, port, timeline, hardware.shared().caches, id);
        this.jitter = new Jitter(hardware.configuration().seed(), id);
    }

    long clock() {
        return interpreter.clock();
    }

    @Nullable
    Task task() {
        return task;
    }

    /** Gives the core a thread, which starts at a time or as soon after as the core is free. */
    void assign(Task next, long now, long delay) {
        if (task == null) {
            idleCycles += Math.max(0, now - clock());
        }
        interpreter.waitUntil(now);
        interpreter.account(delay, 0);
        task = next;
        next.lastCore = id;
        spinning.restartRound(next);
        hardware.shared().dropReservation(id);
        setTimer();
        tracer.assigned(next, clock());
    }

    void release() {
        task = null;
    }

    /** The time at which the core next has something to do. */
    long nextEvent() {
        if (task == null) {
            return Host.NEVER;
        }
        return spinning.isDozing() ? spinning.wakeAt() : Math.min(clock(), port.drainAt());
    }

    /** Another core's request has reached this one's cache. */
    void snooped(long now) {
        if (spinning.disturb(now)) {
            timeline.schedule(id, nextEvent());
        }
    }

    /** Runs until another core must have its turn. */
    void advance() {
        if (spinning.isDozing()) {
            spinning.wake(spinning.wakeAt());
        }
        long end = clock() + LONGEST_RUN;
        port.drainUpTo(clock());
        boolean mayGoOn = true;
        while (mayGoOn && task != null && !spinning.isDozing() && !supervisor.isOver()) {
            mayGoOn = step(task, end);
        }
    }

    /** The counters of a run that ended at a time. */
    CoreCounters counters(long end) {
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
                idleCycles + (task == null ? Math.max(0, end - clock()) : 0));
    }

    /** Runs up to the next thing that the interpreter cannot do, and does that. Returns false if the core must wait. */
    private boolean step(Task running, long end) {
        Context context = running.context;
        long timer = context.interruptsAreOff() ? Host.NEVER : timerAt;
        if (interpreter.next(context).startsInstruction()) {
            port.drainUpTo(clock());
            if (port.drainAt() <= clock() || clock() >= Math.min(end, timeline.horizon())) {
                return false;
            }
            if (clock() >= timer) {
                return takeTimerInterrupt(running);
            }
        }
        long horizon = Math.min(Math.min(end, timeline.horizon()), Math.min(timer, port.drainAt()));
        port.openFastPath(tracer.isOn() || running.watch.isOn());
        port.fastPath.watch(running.watch.loop());
        if (tracer.isOn()) {
            horizon = interpreter.next(context).startsInstruction() ? clock() + 1 : Long.MIN_VALUE;
            tracer.before(context, interpreter);
        }
        boolean done = !interpreter.run(context, horizon) || perform(running, interpreter.next(context));
        if (tracer.isOn()) {
            tracer.after(running, interpreter);
        }
        return done;
    }

    private boolean perform(Task running, Op op) {
        Context context = running.context;
        switch (op.opcode()) {
            case LOAD, STORE, LOCK, LOAD_RESERVED, STORE_CONDITIONAL, FENCE -> {
                return memoryOperations.perform(running, op);
            }
            case SYSTEM_CALL, EXIT, JUMP, BRANCH, BRANCH_IF_ZERO, CALL, RETURN -> {
                return enterKernel(running, op);
            }
            case WATCH -> watch(running, (int) op.constant());
            case READ_CLOCK -> {
                running.watch.stop();
                interpreter.complete(context, clock());
            }
            case MASK_INTERRUPTS -> {
                context.registers[Registers.INTERRUPTS_OFF] = op.operand(context.registers);
                interpreter.complete(context, 0);
            }
            case TRAP -> throw Trap.of(op).fault();
            default -> throw Interpreter.faultOf(op, context, hardware.program());
        }
        return true;
    }

    private void watch(Task running, int loop) {
        interpreter.complete(running.context, 0);
        long timer = running.context.interruptsAreOff()
                ? clock() + hardware.configuration().quantum()
                : timerAt;
        if (spinning.endRound(running, loop, Math.min(timer, timeline.limit))) {
            supervisor.spins();
        }
        if (spinning.isDozing()) {
            tracer.happened(running, clock(), Observer.Event.SPINS);
        }
    }

    private boolean enterKernel(Task running, Op op) {
        long[] registers = running.context.registers;
        boolean isJump = op.opcode().kind() == Opcode.Kind.CONTROL;
        if (isJump && !returnsFromStart(running, op)) {
            throw Interpreter.faultOf(op, running.context, hardware.program());
        }
        if (!memoryOperations.settle() || clock() > timeline.turn) {
            return false;
        }
        hardware.shared().dropReservation(id);
        spinning.disturb(clock());
        if (op.opcode() == Opcode.SYSTEM_CALL) {
            supervisor.systemCall(this, running);
        } else {
            supervisor.exit(this, running, registers[isJump ? Registers.RAX : op.left()]);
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

    private boolean takeTimerInterrupt(Task running) {
        if (!memoryOperations.settle() || clock() > timeline.turn) {
            return false;
        }
        interrupts++;
        hardware.shared().dropReservation(id);
        spinning.disturb(clock());
        tracer.happened(running, clock(), Observer.Event.INTERRUPTED);
        interpreter.account(hardware.configuration().latency(Latency.INTERRUPT), 0);
        setTimer();
        supervisor.timerInterrupt(this, running);
        return true;
    }

    /** The timer starts when the thread does, so that a thread gets on even with the shortest quantum. */
    private void setTimer() {
        long quantum = hardware.configuration().quantum();
        long spread = Math.min(quantum - 1, Math.max(2, quantum / 8));
        timerAt = clock() + quantum - spread + jitter.below(2 * spread + 1);
    }
}
