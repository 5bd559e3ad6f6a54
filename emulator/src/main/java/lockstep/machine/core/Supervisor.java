package lockstep.machine.core;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import lockstep.bytecode.CallingConvention;
import lockstep.cache.Latency;
import lockstep.cpu.Context;
import lockstep.kernel.Console;
import lockstep.kernel.Host;
import lockstep.kernel.Kernel;
import lockstep.kernel.Launch;
import lockstep.kernel.Reply;
import lockstep.kernel.Service;
import lockstep.kernel.ThreadState;
import lockstep.kernel.Wait;
import lockstep.link.Instruction;
import lockstep.machine.board.Device;
import lockstep.machine.observe.Ending;
import lockstep.machine.observe.Observer;
import lockstep.machine.observe.ThreadReport;
import lockstep.machine.observe.ThreadReports;
import lockstep.machine.rules.CriticalSection;
import lockstep.memory.GuestMemory;
import lockstep.sanitize.SanitizerOptions;
import lockstep.snapshot.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * What stands behind the cores: it joins them to the kernel, and decides what interrupts mean. A core calls it on its
 * turn, with its store buffer drained.
 */
public abstract class Supervisor implements Host {
    public final Hardware hardware;
    public final List<Core> cores = new ArrayList<>();
    public final NavigableMap<Integer, Task> tasks = new TreeMap<>();

    /** The threads that the program started with. They stay here after they end. */
    public final List<Context> firstThreads = new ArrayList<>();

    /** The time of the request that the kernel is serving. */
    public long now;

    public Kernel kernel;
    public boolean deadlocked;
    public boolean isInKernel;

    /** Whether a debugger moves the cores. None may then doze, and a deadlock ends nothing. */
    public boolean isStepped;

    public @Nullable TimedSanitizer sanitizer;

    final CriticalSection criticalSection = new CriticalSection();

    private final Console console;
    private final Set<Instruction> warnedAbout = Collections.newSetFromMap(new IdentityHashMap<>());
    private Observer observer = Observer.NONE;
    private GuestMemory memory;
    private @Nullable Core caller;

    protected Supervisor(Hardware hardware, Console console) {
        this.hardware = hardware;
        this.console = console;
        this.kernel = new Kernel(hardware.program(), false);
        this.memory = hardware.shared().memory;
    }

    /** It must be asked for before the cores are installed. */
    public void sanitize(SanitizerOptions options) {
        sanitizer = new TimedSanitizer(this, options);
        memory = sanitizer.sanitizer.systemCalls.guarding(memory);
    }

    public void installCores(Observer listener) {
        observer = listener;
        for (int id = 0; id < hardware.configuration().cores(); id++) {
            cores.add(new Core(id, hardware, this));
            cores.get(id).tracer.reportTo(listener);
        }
    }

    public void launch(Launch launch) {
        kernel.launch(launch, this);
        tasks.values().forEach(task -> firstThreads.add(task.context));
        if (sanitizer != null) {
            sanitizer.launched(launch.threads().isEmpty());
        }
        placeFirstThreads();
    }

    /** Passes what a stepped machine depends on. */
    public void pass(Snapshot snapshot) {
        kernel = snapshot.passShared(kernel.copy()).copyFor(hardware.program());
        memory().remap(kernel.addressSpace());
        now = snapshot.pass(now);
        for (int id : snapshot.passShared(List.copyOf(tasks.keySet()))) {
            int stack = kernel.thread(id).map(ThreadState::stack).orElse(0);
            tasks.computeIfAbsent(id, unused -> new Task(id, new Context(0), stack))
                    .pass(snapshot);
        }
        criticalSection.restore(snapshot.pass(criticalSection.holder()));
        cores.forEach(core -> core.pass(snapshot));
    }

    /** Passes a reference to a thread. */
    @Nullable
    Task pass(Snapshot snapshot, @Nullable Task task) {
        return tasks.get(snapshot.pass(task == null ? -1 : task.id));
    }

    public abstract void placeFirstThreads();

    /** A system call has made the thread wait. */
    public abstract void sleep(Core core, Task task);

    /** A system call has ended the thread. */
    public abstract void end(Core core, Task task);

    /** The thread has left the entry routine. */
    public abstract void exit(Core core, Task task, long status);

    public abstract void yieldCore(Core core, Task task);

    /** The interrupt that the core was told to expect has come. */
    public abstract void interrupt(Core core, Task task);

    /** A thread has gone round a loop that waits for memory to change. */
    public abstract void spins();

    /** How the run ended, once it {@link #isOver} or no core has anything to do. */
    public abstract Ending ending();

    public void assigned(Core core) {}

    public void controlChanged(Core core) {}

    public void halted() {}

    /** Makes a core's timer due now. */
    public void fireTimer(Core core) {}

    public void raise(Core core, Task task, int vector) {}

    /** Whether an interrupt that is due can be taken before the thread's next instruction. */
    public boolean mayInterrupt(Core core, Task task) {
        return true;
    }

    public boolean allowsDozing() {
        return true;
    }

    public long pendingInterrupts(Core core) {
        return 0;
    }

    /** The device that an address belongs to, if any. */
    public Optional<Device> deviceAt(long address) {
        return Optional.empty();
    }

    public boolean isOver() {
        return deadlocked || kernel.exitStatus().isPresent();
    }

    /** Makes a system call for a core. */
    Reply callKernel(Core core, Task task, CallingConvention convention) {
        boolean resumes = kernel.thread(task.id).orElseThrow().waitsFor() instanceof Wait.Over;
        caller = core;
        now = core.clock();
        charge(resumes ? 0 : hardware.configuration().latency(Latency.INTERRUPT));
        isInKernel = true;
        Optional<Service> service = Kernel.serviceOf(task.context, convention);
        Reply reply = kernel.call(task.id, task.context, convention, this);
        isInKernel = false;
        service.ifPresent(known -> observer.called(task.id, known, reply.kind() == Reply.Kind.WAITS));
        return reply;
    }

    /** Whether a thread has spun through a whole round since memory last could have changed. */
    public boolean isStuck(Task task) {
        return task.watch.stuckIn == hardware.timeline().epoch;
    }

    public List<ThreadReport> reports() {
        return tasks.values().stream().map(this::report).toList();
    }

    public ThreadReport report(Task task) {
        Wait wait = kernel.thread(task.id).map(ThreadState::waitsFor).orElse(Wait.NOTHING);
        OptionalLong polled =
                task.watch.stuckIn >= 0 ? OptionalLong.of(task.watch.polledAddress()) : OptionalLong.empty();
        ThreadReport report = ThreadReports.of(hardware.program(), memory(), task.id, task.context, wait, polled);
        Core lastCore = cores.get(task.lastCore);
        if (lastCore.isHalted()) {
            // It has gone past the instruction that it is halted at.
            List<Instruction> calls = new ArrayList<>(report.calls());
            calls.set(0, hardware.program().code().instructionOf(task.context.pc - 1));
            return new ThreadReport(task.id, ThreadReport.Activity.HALTED, 0, OptionalInt.empty(), calls);
        }
        boolean lacksCore = report.activity() == ThreadReport.Activity.RUNNING && lastCore.task() != task;
        return lacksCore ? report.withActivity(ThreadReport.Activity.READY) : report;
    }

    void warn(Task task, String message) {
        Instruction instruction =
                task.context.nearestUserInstruction(hardware.program().code());
        if (warnedAbout.add(instruction)) {
            observer.warn(instruction, message);
        }
    }

    @Override
    public void warn(String message) {
        warn(requireNonNull(requireNonNull(caller).task()), message);
    }

    @Override
    public GuestMemory memory() {
        return memory;
    }

    @Override
    public void uses(int register) {
        if (sanitizer != null) {
            sanitizer.sanitizer.systemCalls.uses(register);
        }
    }

    @Override
    public Console console() {
        return console;
    }

    @Override
    public long now() {
        return now;
    }

    @Override
    public long cpuTimeOf(int thread) {
        Task task = requireNonNull(tasks.get(thread));
        Core core = cores.get(task.lastCore);
        return task.cpuTime + (core.task() == task ? core.sliceAt(now) : 0);
    }

    @Override
    public long cpuTime() {
        return cores.stream().mapToLong(core -> core.cpuTimeAt(now)).sum();
    }

    @Override
    public int processors() {
        return cores.size();
    }

    @Override
    public void shootDown(long from, long to) {
        for (Core core : cores) {
            core.port.shootDown(now);
            if (core != caller) {
                core.snooped(now);
            }
        }
        hardware.timeline().epoch++;
        hardware.shared().memory.recheck(from, to);
    }

    @Override
    public void discard(long from, long to) {
        hardware.shared().memory.discard(from, to);
    }

    @Override
    public void charge(long cycles) {
        if (!hardware.configuration().functional()) {
            requireNonNull(caller).interpreter.account(cycles, 0);
            now += cycles;
        }
    }

    @Override
    public void start(int thread, Context context) {
        Task task =
                new Task(thread, context, kernel.thread(thread).orElseThrow().stack());
        tasks.put(thread, task);
        if (sanitizer != null) {
            sanitizer.started(task);
        }
    }
}
