package lockstep.machine.core;

import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.cache.Latency;
import lockstep.cpu.Interpreter;
import lockstep.machine.board.Board;
import lockstep.machine.board.Device;
import lockstep.machine.rules.MemoryPath;
import lockstep.memory.GuestMemory;
import lockstep.memory.Pages;

/** The slow path of one core's memory operations: when each can be made, and what it costs. */
final class TimedMemory implements MemoryPath {
    private static final int HOPELESS = 10_000;

    private final Core core;
    private final Hardware hardware;
    private final SharedMemory shared;
    private final Timeline timeline;
    private final Interpreter interpreter;
    private final MemoryPort port;
    private final Supervisor supervisor;
    private final int atomicLatency;

    TimedMemory(Core core, Hardware hardware, Supervisor supervisor) {
        this.core = core;
        this.hardware = hardware;
        this.shared = hardware.shared();
        this.timeline = hardware.timeline();
        this.interpreter = core.interpreter;
        this.port = core.port;
        this.supervisor = supervisor;
        this.atomicLatency = hardware.configuration().latency(Latency.ATOMIC);
    }

    @Override
    public GuestMemory shared() {
        return shared.memory;
    }

    @Override
    public boolean drain() {
        while (!port.isEmpty()) {
            if (!drainOne()) {
                return false;
            }
        }
        interpreter.waitUntil(port.busyUntil());
        return true;
    }

    /** Gets the line into the cache, unless the store buffer can serve a plain load. */
    @Override
    public boolean await(Opcode kind, long address, int size) {
        if (kind == Opcode.LOAD && port.isForwarded(address, size)) {
            port.otherHits++;
            return true;
        }
        boolean write = kind == Opcode.LOCK || kind == Opcode.STORE_CONDITIONAL;
        if (!mayAccess(address, size, write)) {
            return false;
        }
        interpreter.waitUntil(port.access(address, size, write, interpreter.clock()));
        if (kind != Opcode.LOAD) {
            warnIfMisaligned(address, size);
        }
        if (write) {
            interpreter.account(atomicLatency, 0);
            port.openFastPath(true);
        }
        return true;
    }

    @Override
    public void seize(long address, int size) {
        if (!shared.wouldHit(core.id, address, size, true)) {
            interpreter.waitUntil(port.access(address, size, true, interpreter.clock()));
        }
    }

    @Override
    public long load(long address, int size, boolean isAtomic) {
        long value = port.peek(address, size);
        SpinWatch watch = core.running().watch;
        if (watch.isOn()) {
            watch.noteLoad(address);
        }
        core.tracer.accessed(false, address, size, value, false);
        return value;
    }

    @Override
    public boolean store(long address, int size, long value) {
        if (port.isFull() && !drainOne()) {
            return false;
        }
        if (port.wouldBuffer(address, size)) {
            noteStore(address, size, value, true);
            port.buffer(address, size, value, interpreter.clock());
        } else if (mayAccess(address, size, true)) {
            interpreter.waitUntil(port.storeDirectly(address, size, interpreter.clock()));
            commit(address, size, value);
        } else {
            return false;
        }
        return true;
    }

    @Override
    public void commit(long address, int size, long value) {
        noteStore(address, size, value, false);
        shared.commit(core.id, address, size, value);
    }

    /** Here interrupts really come, and end reservations by themselves. */
    @Override
    public boolean losesReservation() {
        return false;
    }

    @Override
    public void storedConditionally(boolean succeeded) {
        Task task = core.running();
        if (!succeeded) {
            // Whether it fails is no function of registers and memory, so a loop that retries is not stuck.
            task.watch.stop();
        }
        task.failedConditionals = succeeded ? 0 : task.failedConditionals + 1;
        if (task.failedConditionals == HOPELESS) {
            supervisor.warn(
                    task,
                    "this has failed " + HOPELESS
                            + " times in a row; every interrupt or switch ends a reservation, so do they"
                            + " come too often?");
        }
    }

    /** Makes a load or a store of a device, which sees each after all earlier stores. Returns false if it must wait. */
    boolean accessDevice(Op op, Device device) {
        if (!drain() || interpreter.clock() > timeline.turn) {
            return false;
        }
        Task task = core.running();
        long[] registers = task.context.registers;
        Board.checkUse(hardware.program().code(), task.context, op);
        long value = 0;
        if (op.opcode() == Opcode.LOAD) {
            value = device.read(op.address(registers), interpreter.clock());
        } else {
            device.write(op.address(registers), op.width().bytes(), registers[op.third()], interpreter.clock());
        }
        task.watch.stop();
        interpreter.account(hardware.configuration().latency(Latency.L2), 0);
        interpreter.complete(task.context, value);
        return true;
    }

    /** Whether an access can go ahead: it is a hit, or no core and none of this one's stores has an earlier request. */
    private boolean mayAccess(long address, int size, boolean write) {
        long now = interpreter.clock();
        if ((now <= timeline.turn && now < port.drainAt()) || shared.wouldHit(core.id, address, size, write)) {
            return true;
        }
        port.drainUpTo(now);
        return now <= timeline.turn;
    }

    private boolean drainOne() {
        interpreter.waitUntil(port.drainAt());
        if (port.drainAt() > timeline.turn) {
            return false;
        }
        port.drainUpTo(port.drainAt());
        return true;
    }

    private void warnIfMisaligned(long address, int size) {
        if ((address & (size - 1)) != 0) {
            supervisor.warn(
                    core.running(),
                    "this atomic access to " + hardware.program().symbols().describe(address) + " is misaligned,"
                            + " which real processors make very slow or refuse; put '.balign " + size
                            + "' before the variable");
        }
    }

    private void noteStore(long address, int size, long value, boolean buffered) {
        SpinWatch watch = core.running().watch;
        if (watch.isOn()) {
            watch.noteStore(address, port.peek(address, size), value & Pages.mask(size));
        }
        core.tracer.accessed(true, address, size, value & Pages.mask(size), buffered);
    }
}
