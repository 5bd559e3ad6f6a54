package lockstep.machine.hosted;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntFunction;
import lockstep.cache.Latency;
import lockstep.kernel.Host;
import lockstep.machine.core.Configuration;
import lockstep.machine.core.Core;
import lockstep.machine.core.Jitter;
import lockstep.machine.core.Task;
import lockstep.machine.core.Timeline;
import lockstep.machine.observe.Observer;
import lockstep.snapshot.Snapshot;

/**
 * Decides which thread each core runs: round robin among those of highest priority, and a thread goes back to its last
 * core if that is free.
 */
public final class Scheduler {

    private final List<Core> cores;
    private final Timeline timeline;
    private final long switchCost;
    private final Jitter jitter;
    private final Deque<Task> ready = new ArrayDeque<>();
    private final TreeSet<Task> sleepers = new TreeSet<>(Scheduler::byAlarm);
    private long waits;

    Scheduler(List<Core> cores, Timeline timeline, Configuration configuration) {
        this.cores = cores;
        this.timeline = timeline;
        this.switchCost = configuration.latency(Latency.SWITCH);
        this.jitter = Jitter.ofStarts(configuration.seed());
    }

    /** Places the threads that a program starts with. One alone starts at cycle 0. */
    void launch(List<Task> tasks) {
        for (Task task : tasks) {
            place(task, tasks.size() == 1 ? 0 : jitter.startDelay(), 0);
        }
    }

    void start(Task task, long now) {
        place(task, now + jitter.startDelay(), switchCost);
    }

    void wake(Task task, long now) {
        sleepers.remove(task);
        task.alarm = Host.NEVER;
        place(task, now, switchCost);
    }

    void setAlarm(Task task, long time) {
        task.alarm = time;
        sleepers.add(task);
        timeline.notice(time);
    }

    /** The thread whose alarm is next. */
    Optional<Task> nextSleeper() {
        return sleepers.isEmpty() ? Optional.empty() : Optional.of(sleepers.first());
    }

    long nextAlarm() {
        return sleepers.isEmpty() ? Host.NEVER : sleepers.first().alarm;
    }

    /** Lets a waiting thread have the core, if there is one that is at least as urgent. */
    void rotate(Core core, Task running) {
        if (ready.isEmpty()) {
            return;
        }
        Task next = mostUrgent();
        if (next.priority >= running.priority) {
            replace(core, running, next);
        }
    }

    /** Interrupts the core with the least urgent thread, if a more urgent one is ready. */
    void preemptIfOutranked(long now) {
        if (ready.isEmpty()) {
            return;
        }
        Core victim = cores.get(0);
        for (Core core : cores) {
            victim = priorityOn(core) < priorityOn(victim) ? core : victim;
        }
        if (mostUrgent().priority > priorityOn(victim)) {
            victim.expectInterrupt(now, now);
        }
    }

    /** The core that a thread has, or is given in place of a thread that can be interrupted. */
    Optional<Core> bringToCore(Task task) {
        if (cores.get(task.lastCore).task() == task) {
            return Optional.of(cores.get(task.lastCore));
        }
        for (Core core : cores) {
            Task running = core.task();
            if (running != null && !running.context.interruptsAreOff()) {
                replace(core, running, task);
                return Optional.of(core);
            }
        }
        return Optional.empty();
    }

    /** The core's thread has ended, or has begun to wait. */
    void vacate(Core core, Task leaving) {
        leaving.waitingSince = waits++;
        core.release();
        if (!ready.isEmpty()) {
            give(core, mostUrgent());
        }
    }

    /** The first thread that waits for a core and has something to do. */
    public Optional<Task> firstWithWork() {
        return ready.isEmpty()
                ? Optional.empty()
                : ready.stream().filter(task -> !task.isIdle).findFirst();
    }

    void pass(Snapshot snapshot, IntFunction<Task> tasks) {
        waits = snapshot.pass(waits);
        jitter.pass(snapshot);
        for (Collection<Task> queue : List.of(ready, sleepers)) {
            List<Integer> ids =
                    snapshot.passShared(queue.stream().map(task -> task.id).toList());
            queue.clear();
            ids.forEach(id -> queue.add(tasks.apply(id)));
        }
    }

    public void replace(Core core, Task running, Task next) {
        core.tracer.happened(running.id, core.clock(), Observer.Event.PREEMPTED);
        ready.add(running);
        give(core, next);
    }

    private void give(Core core, Task next) {
        ready.remove(next);
        core.assign(next, core.clock(), switchCost);
        preemptIfOutranked(core.clock());
    }

    /** Of the ready threads of highest priority, the one that has been ready longest. */
    private Task mostUrgent() {
        Task best = ready.getFirst();
        for (Task task : ready) {
            best = task.priority > best.priority ? task : best;
        }
        return best;
    }

    private static int priorityOn(Core core) {
        Task running = core.task();
        return running == null ? Integer.MAX_VALUE : running.priority;
    }

    private void place(Task task, long now, long delay) {
        Core free = cores.get(task.lastCore);
        for (int i = 0; i < cores.size() && free.task() != null; i++) {
            free = cores.get(i);
        }
        if (free.task() == null) {
            free.assign(task, now, delay);
            timeline.schedule(free.id, free.nextEvent());
        } else {
            ready.add(task);
            preemptIfOutranked(now);
        }
    }

    private static int byAlarm(Task a, Task b) {
        return a.alarm != b.alarm ? Long.compare(a.alarm, b.alarm) : Integer.compare(a.id, b.id);
    }
}
