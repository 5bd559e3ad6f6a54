package lockstep.machine.core;

import java.util.Optional;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.cache.Latency;
import lockstep.cpu.Context;
import lockstep.cpu.Interpreter;
import lockstep.machine.observe.Tracer;
import lockstep.memory.Pages;

/**
 * The slow path of one core's memory operations. A method that returns false has changed nothing that the guest can
 * see, and is called again when the core is next picked.
 */
final class MemoryOperations {
    private static final int HOPELESS = 10_000;

    private final int core;
    private final Hardware hardware;
    private final SharedMemory shared;
    private final Timeline timeline;
    private final Interpreter interpreter;
    private final MemoryPort port;
    private final Tracer tracer;
    private final Supervisor supervisor;
    private final int atomicLatency;

    MemoryOperations(
            int core,
            Hardware hardware,
            Interpreter interpreter,
            MemoryPort port,
            Tracer tracer,
            Supervisor supervisor) {
        this.core = core;
        this.hardware = hardware;
        this.shared = hardware.shared();
        this.timeline = hardware.timeline();
        this.interpreter = interpreter;
        this.port = port;
        this.tracer = tracer;
        this.supervisor = supervisor;
        this.atomicLatency = hardware.configuration().latency(Latency.ATOMIC);
    }

    boolean perform(Task task, Op op) {
        long address = op.address(task.context.registers);
        int size = op.width().bytes();
        Optional<Device> device = supervisor.deviceAt(address);
        if (device.isPresent() && (op.opcode() == Opcode.LOAD || op.opcode() == Opcode.STORE)) {
            return accessDevice(task, op, device.get());
        }
        return switch (op.opcode()) {
            case LOAD -> load(task, address, size);
            case STORE -> store(task, address, size, task.context.registers[op.third()]);
            case LOCK -> lock(task, address, size);
            case LOAD_RESERVED -> loadReserved(task, address, size);
            case STORE_CONDITIONAL -> storeConditional(task, address, size, task.context.registers[op.third()]);
            case FENCE -> fence(task, op.constant());
            default -> throw new IllegalArgumentException(op.opcode() + " is no memory operation");
        };
    }

    /** Waits until all this core's stores are complete. */
    boolean settle() {
        while (!port.isEmpty()) {
            if (!drainOne()) {
                return false;
            }
        }
        interpreter.waitUntil(port.busyUntil());
        return true;
    }

    /** Whether an access can go ahead: it is a hit, or no core and none of this one's stores has an earlier request. */
    private boolean mayAccess(long address, int size, boolean write) {
        long now = interpreter.clock();
        if ((now <= timeline.turn && now < port.drainAt()) || shared.wouldHit(core, address, size, write)) {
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

    /** Gets the line into the cache, and waits for it. */
    private boolean obtain(long address, int size, boolean write) {
        if (!mayAccess(address, size, write)) {
            return false;
        }
        interpreter.waitUntil(port.access(address, size, write, interpreter.clock()));
        return true;
    }

    private boolean load(Task task, long address, int size) {
        shared.memory.check(address, size, false);
        if (port.isForwarded(address, size)) {
            port.otherHits++;
        } else if (!obtain(address, size, false)) {
            return false;
        }
        finishLoad(task, address, size);
        return true;
    }

    private boolean store(Task task, long address, int size, long value) {
        shared.memory.check(address, size, true);
        if (port.isFull() && !drainOne()) {
            return false;
        }
        if (port.wouldBuffer(address, size)) {
            noteStore(task, address, size, value, true);
            port.buffer(address, size, value, interpreter.clock());
        } else if (mayAccess(address, size, true)) {
            interpreter.waitUntil(port.storeDirectly(address, size, interpreter.clock()));
            commit(task, address, size, value);
        } else {
            return false;
        }
        interpreter.complete(task.context, 0);
        return true;
    }

    /** A device is not cached, and sees each access after all earlier stores. */
    private boolean accessDevice(Task task, Op op, Device device) {
        if (!settle() || interpreter.clock() > timeline.turn) {
            return false;
        }
        long[] registers = task.context.registers;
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

    private boolean fence(Task task, long ordering) {
        if (hardware.configuration().model().fenceDrains(ordering) && !settle()) {
            return false;
        }
        interpreter.complete(task.context, 0);
        return true;
    }

    /** Takes the line, and then runs the rest of the instruction before any other core can move. */
    private boolean lock(Task task, long address, int size) {
        if (!obtainForAtomic(task, address, size)) {
            return false;
        }
        Context context = task.context;
        interpreter.complete(context, 0);
        port.openFastPath(true);
        while (interpreter.run(context, Long.MIN_VALUE)) {
            Op op = interpreter.next(context);
            long place = op.address(context.registers);
            int bytes = op.width().bytes();
            shared.memory.check(place, bytes, true);
            if (!shared.wouldHit(core, place, bytes, true)) {
                interpreter.waitUntil(port.access(place, bytes, true, interpreter.clock()));
            }
            if (op.opcode() == Opcode.LOAD) {
                finishLoad(task, place, bytes);
            } else {
                commit(task, place, bytes, context.registers[op.third()]);
                interpreter.complete(context, 0);
            }
        }
        return true;
    }

    private boolean loadReserved(Task task, long address, int size) {
        shared.memory.check(address, size, false);
        if (!obtain(address, size, false)) {
            return false;
        }
        checkAlignment(task, address, size);
        shared.reserve(core, address);
        finishLoad(task, address, size);
        return true;
    }

    private boolean storeConditional(Task task, long address, int size, long value) {
        if (!settle()) {
            return false;
        }
        boolean succeeds = shared.isReserved(core, address);
        if (succeeds) {
            if (!obtainForAtomic(task, address, size)) {
                return false;
            }
            commit(task, address, size, value);
        } else {
            // Whether it fails is no function of registers and memory, so a loop that retries is not stuck.
            task.watch.stop();
        }
        task.failedConditionals = succeeds ? 0 : task.failedConditionals + 1;
        if (task.failedConditionals == HOPELESS) {
            supervisor.warn(
                    task,
                    "this has failed " + HOPELESS
                            + " times in a row; every interrupt or switch ends a reservation, so do they"
                            + " come too often?");
        }
        shared.dropReservation(core);
        interpreter.complete(task.context, succeeds ? 0 : 1);
        return true;
    }

    private boolean obtainForAtomic(Task task, long address, int size) {
        shared.memory.check(address, size, true);
        if (!settle() || !obtain(address, size, true)) {
            return false;
        }
        checkAlignment(task, address, size);
        interpreter.account(atomicLatency, 0);
        return true;
    }

    private void checkAlignment(Task task, long address, int size) {
        if ((address & (size - 1)) != 0) {
            supervisor.warn(
                    task,
                    "this atomic access to " + hardware.program().symbols().describe(address) + " is misaligned,"
                            + " which real processors make very slow or refuse; put '.balign " + size
                            + "' before the variable");
        }
    }

    private void finishLoad(Task task, long address, int size) {
        long value = port.peek(address, size);
        if (task.watch.isOn()) {
            task.watch.noteLoad(address);
        }
        tracer.accessed(false, address, size, value, false);
        interpreter.complete(task.context, value);
    }

    private void commit(Task task, long address, int size, long value) {
        noteStore(task, address, size, value, false);
        shared.commit(core, address, size, value);
    }

    private void noteStore(Task task, long address, int size, long value, boolean buffered) {
        if (task.watch.isOn()) {
            task.watch.noteStore(address, port.peek(address, size), value & Pages.mask(size));
        }
        tracer.accessed(true, address, size, value & Pages.mask(size), buffered);
    }
}
