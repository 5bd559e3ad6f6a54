package lockstep.machine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import lockstep.cache.Latency;
import lockstep.cpu.Context;
import lockstep.kernel.Console;
import lockstep.kernel.Host;
import lockstep.kernel.Kernel;
import lockstep.kernel.Launch;
import lockstep.kernel.Wait;
import lockstep.link.Instruction;
import lockstep.memory.GuestMemory;
import org.jspecify.annotations.Nullable;

/** Joins the kernel to the cores and the scheduler. */
final class HostedSystem implements Supervisor, Host {
    private final Hardware hardware;
    private final Console console;
    private final List<Core> cores = new ArrayList<>();
    private final Kernel kernel;
    private final Scheduler scheduler;
    private final NavigableMap<Integer, Task> tasks = new TreeMap<>();
    private final Set<Instruction> warnedAbout = Collections.newSetFromMap(new IdentityHashMap<>());
    private Observer observer = Observer.NONE;
    private @Nullable Core caller;
    private long now;
    private boolean launched;
    private boolean coreOffered;
    private boolean deadlocked;

    HostedSystem(Hardware hardware, Console console) {
        this.hardware = hardware;
        this.console = console;
        this.kernel = new Kernel(hardware.program());
        this.scheduler = new Scheduler(cores, hardware.timeline(), hardware.configuration());
        for (int id = 0; id < hardware.configuration().cores(); id++) {
            cores.add(new Core(id, hardware, this));
        }
    }

    List<Core> cores() {
        return cores;
    }

    void observe(Observer listener) {
        observer = listener;
        cores.forEach(core -> core.tracer.reportTo(listener));
    }

    void launch(Launch launch) {
        kernel.launch(launch, this);
        scheduler.launch(List.copyOf(tasks.values()));
        launched = true;
    }

    long nextAlarm() {
        return scheduler.nextAlarm();
    }

    void ringAlarm() {
        Task sleeper = scheduler.nextSleeper().orElseThrow();
        now = sleeper.alarm;
        kernel.timeOut(sleeper.id, this);
    }

    /** How the run ended, once it {@link #isOver} or no core has anything to do. */
    Ending ending() {
        OptionalInt status = kernel.exitStatus();
        return status.isPresent() ? new Ending.Exited(status.getAsInt()) : new Ending.Deadlocked(reports());
    }

    List<ThreadReport> reports() {
        return tasks.values().stream().map(this::report).toList();
    }

    ThreadReport report(Task task) {
        boolean hasCore = cores.get(task.lastCore).task() == task;
        return ThreadReports.of(
                hardware.program(),
                memory(),
                task,
                kernel.thread(task.id).orElseThrow().waitsFor(),
                hasCore);
    }

    @Override
    public boolean isOver() {
        return deadlocked || kernel.exitStatus().isPresent();
    }

    @Override
    public void systemCall(Core core, Task task) {
        boolean resumes = kernel.thread(task.id).orElseThrow().waitsFor() instanceof Wait.Over;
        caller = core;
        now = core.clock();
        coreOffered = false;
        charge(resumes ? 0 : hardware.configuration().latency(Latency.INTERRUPT));
        OptionalLong result = kernel.call(task.id, task.context, this);
        if (!coreOffered) {
            task.watch.stop();
        }
        if (result.isPresent()) {
            core.interpreter.complete(task.context, result.getAsLong());
            if (coreOffered) {
                core.tracer.finish();
                scheduler.rotate(core, task);
            }
        } else if (kernel.thread(task.id).isEmpty() || isOver()) {
            core.interpreter.account(1, 1);
            end(core, task);
        } else {
            leave(core, task, Observer.Event.SLEEPS);
        }
    }

    @Override
    public void timerInterrupt(Core core, Task task) {
        scheduler.rotate(core, task);
    }

    @Override
    public void exit(Core core, Task task, long status) {
        kernel.leave(task.id, status);
        end(core, task);
    }

    /**
     * It is a deadlock if each thread that can run has spun through a whole round since memory last could have
     * changed.
     */
    @Override
    public void spins() {
        long epoch = hardware.timeline().epoch;
        for (Core core : cores) {
            Task task = core.task();
            if (task != null && (task.watch.stuckIn != epoch || !core.port.isEmpty())) {
                return;
            }
        }
        deadlocked = nextAlarm() == NEVER
                && kernel.threads().stream()
                        .allMatch(thread -> !thread.canRun() || task(thread.id()).watch.stuckIn == epoch);
    }

    @Override
    public void warn(Task task, String message) {
        Instruction instruction = ThreadReports.nearestUserInstruction(hardware.program(), task);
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
        return hardware.shared().memory;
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
        if (launched) {
            scheduler.start(task, now);
        }
    }

    @Override
    public void wake(int thread) {
        scheduler.wake(task(thread), now);
    }

    @Override
    public void setAlarm(int thread, long time) {
        scheduler.setAlarm(task(thread), time);
    }

    /** The one that has waited longest, as on Linux. */
    @Override
    public int chooseWaiter(List<Integer> threads) {
        return Collections.min(threads, Comparator.comparingLong(thread -> task(thread).waitingSince));
    }

    @Override
    public void offerCore() {
        coreOffered = true;
    }

    private Task task(int thread) {
        return requireNonNull(tasks.get(thread));
    }

    private void end(Core core, Task task) {
        tasks.remove(task.id);
        leave(core, task, Observer.Event.ENDS);
    }

    private void leave(Core core, Task task, Observer.Event event) {
        core.tracer.finish();
        core.tracer.happened(task, core.clock(), event);
        hardware.timeline().epoch++;
        if (!isOver()) {
            scheduler.vacate(core, task);
        }
    }
}
