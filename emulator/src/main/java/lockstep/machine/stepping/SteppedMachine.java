package lockstep.machine.stepping;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import lockstep.bytecode.Fault;
import lockstep.cache.LineState;
import lockstep.cpu.Context;
import lockstep.cpu.Executable;
import lockstep.kernel.Console;
import lockstep.kernel.Launch;
import lockstep.kernel.Wait;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.machine.Machine;
import lockstep.machine.Systems;
import lockstep.machine.core.Configuration;
import lockstep.machine.core.Core;
import lockstep.machine.core.Hardware;
import lockstep.machine.core.SharedMemory;
import lockstep.machine.core.Supervisor;
import lockstep.machine.core.Task;
import lockstep.machine.core.Timeline;
import lockstep.machine.observe.CoreCounters;
import lockstep.machine.observe.Ending;
import lockstep.machine.observe.Observer;
import lockstep.machine.observe.PausedProgram;
import lockstep.machine.observe.ThreadReport;
import lockstep.memory.GuestMemory;
import lockstep.memory.StoreBuffer;
import lockstep.snapshot.Snapshot;

/** A computer that does one {@link Command} at a time, and can be copied. It has the parts of a {@link Machine}. */
public final class SteppedMachine implements PausedProgram {
    /** What {@link #lastThread} gives if no thread moved. */
    public static final int NOBODY = StepScheduler.NOBODY;

    private final Program program;
    private final Configuration configuration;
    private final Console console;
    private final Listener listener;
    private final SharedMemory shared;
    private final Supervisor system;
    private final StepScheduler scheduler;

    /** All that a machine was at one moment. It never changes. */
    public static final class Checkpoint {
        private final Program program;
        private final Snapshot snapshot;

        private Checkpoint(Program program, Snapshot snapshot) {
            this.program = program;
            this.snapshot = snapshot;
        }

        public Program program() {
            return program;
        }
    }

    /** A thread has faulted in the middle of a command. The machine is of no more use. */
    public static final class Crash extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final transient Ending.Faulted ending;

        Crash(Ending.Faulted ending) {
            super(null, null, false, false);
            this.ending = ending;
        }

        public Ending.Faulted ending() {
            return ending;
        }
    }

    private SteppedMachine(Program program, Configuration configuration, Console console, Listener listener) {
        this.program = program;
        this.configuration = configuration;
        this.console = console;
        this.listener = listener;
        // No core dozes here, so none needs to hear that it was snooped.
        this.shared = new SharedMemory(program, configuration, (core, time) -> {});
        Hardware hardware = new Hardware(
                program,
                Executable.observable(program.code(), shared.lineShift),
                configuration,
                shared,
                new Timeline(configuration));
        this.system = Systems.of(hardware, console);
        this.scheduler = new StepScheduler(system);
        system.isStepped = true;
        system.installCores(new Relay());
    }

    /**
     * Starts a program, and stops before its first instruction.
     *
     * @param idles whether the first threads are to do nothing until they are diverted
     */
    public static SteppedMachine launch(
            Program program,
            Configuration configuration,
            Launch launch,
            boolean idles,
            Console console,
            Listener listener) {
        SteppedMachine machine = new SteppedMachine(program, configuration, console, listener);
        machine.system.launch(launch);
        machine.system.tasks.values().forEach(task -> task.isIdle = idles);
        machine.scheduler.now =
                machine.system.cores.stream().mapToLong(Core::clock).max().orElseThrow();
        return machine.listening();
    }

    public Checkpoint checkpoint() {
        Snapshot snapshot = Snapshot.blank(program.code());
        pass(snapshot);
        return new Checkpoint(program, snapshot);
    }

    /**
     * A machine like this one, in the state of a checkpoint, with the checkpoint's program or one that has grown from
     * it.
     */
    public SteppedMachine restored(Checkpoint checkpoint, Program grown) {
        SteppedMachine machine = new SteppedMachine(grown, configuration, console, listener);
        machine.pass(checkpoint.snapshot.playedInto(grown.code()));
        machine.shared.memory.load(grown.data()
                .subList(checkpoint.program.data().size(), grown.data().size()));
        return machine.listening();
    }

    /**
     * Returns false, with nothing changed, if there is nothing to move.
     *
     * @throws Crash if a thread faults
     */
    public boolean perform(Command command) {
        try {
            return scheduler.perform(command);
        } catch (Fault fault) {
            Task task = system.tasks.get(scheduler.lastThread);
            if (task == null) {
                throw fault;
            }
            throw new Crash(new Ending.Faulted(fault, system.report(task)));
        }
    }

    @Override
    public Program program() {
        return program;
    }

    @Override
    public GuestMemory memory() {
        return shared.memory;
    }

    @Override
    public List<ThreadReport> threads() {
        return system.isOver() ? List.of() : system.reports();
    }

    @Override
    public int threadCount() {
        return system.kernel.threadCount();
    }

    @Override
    public Optional<Context> context(int thread) {
        return task(thread).map(task -> task.context);
    }

    @Override
    public Optional<StoreBuffer> buffer(int thread) {
        return task(thread).flatMap(scheduler::coreOf).map(core -> core.port.stores());
    }

    @Override
    public OptionalInt exitStatus() {
        return system.isOver() ? OptionalInt.of(system.ending().status()) : OptionalInt.empty();
    }

    public Configuration configuration() {
        return configuration;
    }

    public long cycles() {
        return scheduler.now;
    }

    public int lastThread() {
        return scheduler.lastThread;
    }

    /** Whether a thread has nothing to do until it is diverted. */
    public boolean isIdle(int thread) {
        return task(thread).filter(task -> task.isIdle).isPresent();
    }

    /** Whether a thread waits in the kernel, or has yet to come back from there. */
    public boolean isInKernel(int thread) {
        return system.kernel
                .thread(thread)
                .filter(state -> !(state.waitsFor() instanceof Wait.Nothing))
                .isPresent();
    }

    /** Whether a thread spins, and only another could get it out. */
    public boolean isStuck(int thread) {
        return task(thread).filter(scheduler::isStuck).isPresent();
    }

    /** The same, even if it has stores in its buffer that could free the others. */
    public boolean spins(int thread) {
        return task(thread).filter(system::isStuck).isPresent();
    }

    /** Whether every thread that can run spins in vain. */
    public boolean isAtStandstill() {
        return scheduler.isAtStandstill();
    }

    /** How many diversions a thread has begun and not finished. */
    public int diversions(int thread) {
        return task(thread).map(task -> task.injections.size()).orElse(0);
    }

    /** The core that a thread has, or had last. */
    public int lastCoreOf(int thread) {
        return task(thread).orElseThrow().lastCore;
    }

    public OptionalInt threadOn(int core) {
        Task task = system.cores.get(core).task();
        return task == null || system.isOver() ? OptionalInt.empty() : OptionalInt.of(task.id);
    }

    /** The address of a core's {@code lr}, while the reservation lasts. */
    public OptionalLong reservation(int core) {
        long address = shared.reservations.addressOf(core);
        return address == 0 ? OptionalLong.empty() : OptionalLong.of(address);
    }

    /** The lines that any L1 cache has, by address, with their states on every core. */
    public NavigableMap<Long, List<LineState>> cachedLines() {
        return requireNonNull(shared.caches).contents();
    }

    public List<CoreCounters> counters() {
        return system.cores.stream().map(core -> core.counters(scheduler.now)).toList();
    }

    private Optional<Task> task(int thread) {
        return system.isOver() ? Optional.empty() : Optional.ofNullable(system.tasks.get(thread));
    }

    private void pass(Snapshot snapshot) {
        system.hardware.timeline().pass(snapshot);
        shared.pass(snapshot);
        system.pass(snapshot);
        scheduler.pass(snapshot);
    }

    private SteppedMachine listening() {
        shared.memory.reportTo((address, size) -> {
            listener.changing(address, size);
            if (system.isInKernel) {
                listener.stored(address, size);
            }
        });
        return this;
    }

    private final class Relay implements Observer {
        @Override
        public void stored(long address, int size) {
            listener.stored(address, size);
        }

        @Override
        public void warn(Instruction instruction, String message) {
            listener.warn(instruction, message);
        }
    }
}
