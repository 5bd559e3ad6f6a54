package lockstep.machine.hosted;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import lockstep.bytecode.Fault;
import lockstep.cpu.Context;
import lockstep.kernel.Console;
import lockstep.kernel.Host;
import lockstep.kernel.ThreadState;
import lockstep.machine.core.Core;
import lockstep.machine.core.Hardware;
import lockstep.machine.core.Scheduling;
import lockstep.machine.core.Supervisor;
import lockstep.machine.core.Task;
import lockstep.machine.observe.Ending;
import lockstep.machine.observe.Observer;
import lockstep.snapshot.Snapshot;

/** Runs any number of threads on the cores, under the built-in scheduler. */
public final class HostedSystem extends Supervisor implements Host.Waits {

    public final Scheduler scheduler;

    private final Scheduling scheduling;
    private boolean launched;

    private int placeInOrder;

    public HostedSystem(Hardware hardware, Console console) {
        super(hardware, console);
        this.scheduling = hardware.configuration().scheduling();
        this.scheduler = new Scheduler(cores, hardware.timeline(), hardware.configuration());
    }

    @Override
    public void pass(Snapshot snapshot) {
        super.pass(snapshot);
        scheduler.pass(snapshot, this::task);
        launched = true;
    }

    /** Starts a thread that no other has asked for: at once on a free core, or else among those that wait for one. */
    public Task addThread(long routine, long argument, Optional<Core> free, long time) {
        launched = false;
        OptionalInt id = kernel.startThread(routine, argument, this);
        launched = true;
        Task task =
                task(id.orElseThrow(() -> new Fault(Fault.Kind.MEMORY, "there is no stack left for another thread")));
        free.ifPresentOrElse(core -> core.assign(task, time, 0), () -> scheduler.start(task, time));
        return task;
    }

    public long nextAlarm() {
        return scheduler.nextAlarm();
    }

    public void ringAlarm() {
        Task sleeper = scheduler.nextSleeper().orElseThrow();
        now = sleeper.alarm;
        kernel.timeOut(sleeper.id, this);
    }

    /** The core of the next thread in an order that can run; or, if none of them can, of any other. */
    public Optional<Core> nextInOrder(List<Integer> order) {
        for (int tries = 0; tries < order.size(); tries++) {
            int thread = order.get(placeInOrder);
            placeInOrder = (placeInOrder + 1) % order.size();
            boolean canRun = kernel.thread(thread).filter(ThreadState::canRun).isPresent();
            Optional<Core> core = canRun ? scheduler.bringToCore(task(thread)) : Optional.empty();
            if (core.isPresent()) {
                return core;
            }
        }
        return cores.stream().filter(core -> core.task() != null).min(Comparator.comparingLong(Core::clock));
    }

    @Override
    public void placeFirstThreads() {
        cores.forEach(this::restartCount);
        scheduler.launch(List.copyOf(tasks.values()));
        launched = true;
    }

    @Override
    public Ending ending() {
        OptionalInt status = kernel.exitStatus();
        return status.isPresent() ? new Ending.Exited(status.getAsInt()) : new Ending.Deadlocked(reports());
    }

    @Override
    public void sleep(Core core, Task task) {
        leave(core, task, Observer.Event.SLEEPS);
    }

    @Override
    public void end(Core core, Task task) {
        core.interpreter.account(1, 1);
        remove(core, task);
    }

    /** The timer starts when the thread does, so that a thread gets on even with the shortest quantum. */
    @Override
    public void assigned(Core core) {
        if (scheduling instanceof Scheduling.ByTimer) {
            core.expectInterrupt(core.nextTick(), core.clock());
        }
    }

    @Override
    public void interrupt(Core core, Task task) {
        assigned(core);
        yieldCore(core, task);
    }

    @Override
    public void yieldCore(Core core, Task task) {
        restartCount(core);
        scheduler.rotate(core, task);
    }

    @Override
    public void exit(Core core, Task task, long status) {
        kernel.leave(task.id, status);
        remove(core, task);
    }

    @Override
    public boolean allowsDozing() {
        return scheduling instanceof Scheduling.ByTimer;
    }

    /** It is a deadlock if every thread that can run is stuck, and no other will wake. */
    @Override
    public void spins() {
        for (Core core : cores) {
            Task task = core.task();
            if (task != null && !(isStuck(task) && core.port.isEmpty())) {
                return;
            }
        }
        deadlocked = nextAlarm() == NEVER
                && kernel.threads().stream().allMatch(thread -> !thread.canRun() || isStuck(task(thread.id())));
    }

    @Override
    public Optional<Waits> waits() {
        return Optional.of(this);
    }

    @Override
    public void start(int thread, Context context) {
        super.start(thread, context);
        task(thread).priority = kernel.thread(thread).orElseThrow().priority();
        if (launched) {
            scheduler.start(task(thread), now);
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

    /** The most urgent, and of those the one that has waited longest, as on Linux. */
    @Override
    public int chooseWaiter(List<Integer> threads) {
        return Collections.min(
                threads,
                Comparator.<Integer>comparingLong(thread -> -(long) task(thread).priority)
                        .thenComparingLong(thread -> task(thread).waitingSince));
    }

    @Override
    public void reprioritise(int thread) {
        task(thread).priority = kernel.thread(thread).orElseThrow().priority();
        scheduler.preemptIfOutranked(now);
    }

    private void restartCount(Core core) {
        if (scheduling instanceof Scheduling.ByCount count) {
            core.expectInterruptAfter(count.instructions());
        }
    }

    private Task task(int thread) {
        return requireNonNull(tasks.get(thread));
    }

    private void remove(Core core, Task task) {
        tasks.remove(task.id);
        leave(core, task, Observer.Event.ENDS);
    }

    private void leave(Core core, Task task, Observer.Event event) {
        core.tracer.finish();
        core.tracer.happened(task.id, core.clock(), event);
        hardware.timeline().epoch++;
        if (!isOver()) {
            scheduler.vacate(core, task);
        }
    }
}
