package lockstep.machine.core;

import static java.util.Objects.requireNonNull;

import lockstep.bytecode.Flags;
import lockstep.cache.Caches;
import lockstep.cpu.Interpreter;
import lockstep.machine.observe.Tracer;
import lockstep.snapshot.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * Accounts for one core's spinning.
 *
 * <p>After a round that changed nothing and hit in the cache throughout, every further round would be the same. So the
 * core dozes until its cache is disturbed or its timer is due, and those rounds are counted by arithmetic.
 */
final class Spinning {
    private final Interpreter interpreter;
    private final MemoryPort port;
    private final Timeline timeline;
    private final Tracer tracer;
    private final @Nullable Caches caches;
    private final int core;
    private long disturbances;
    private long cycles;
    private @Nullable Doze doze;

    /** The cost of one round, and when to stop repeating it. */
    private record Doze(Task task, long period, long instructions, long hits, long until) {}

    Spinning(
            Interpreter interpreter,
            MemoryPort port,
            Timeline timeline,
            Tracer tracer,
            @Nullable Caches caches,
            int core) {
        this.tracer = tracer;
        this.interpreter = interpreter;
        this.port = port;
        this.timeline = timeline;
        this.caches = caches;
        this.core = core;
    }

    long cycles() {
        return cycles;
    }

    void pass(Snapshot snapshot) {
        cycles = snapshot.pass(cycles);
    }

    boolean isDozing() {
        return doze != null;
    }

    long wakeAt() {
        return requireNonNull(doze).until();
    }

    /** Counts the thread's round only from now on, after a switch or a doze. Such a round sets the pace of no doze. */
    void restartRound(Task task) {
        task.watch.mark = new SpinWatch.Mark(interpreter.clock(), 0, 0, -1, task.watch.mark.epoch());
    }

    /** Something has happened that a round does not repeat. Returns whether that woke the core. */
    boolean disturb(long now) {
        disturbances++;
        boolean wasDozing = isDozing();
        if (wasDozing) {
            wake(now);
        }
        return wasDozing;
    }

    /** Counts the rounds that a dozing core would have begun before a time. */
    void wake(long now) {
        Doze dozed = requireNonNull(doze);
        long rounds = Math.max(0, (now - interpreter.clock() + dozed.period() - 1) / dozed.period());
        interpreter.account(rounds * dozed.period(), rounds * dozed.instructions());
        port.otherHits += rounds * dozed.hits();
        cycles += rounds * dozed.period();
        tracer.spun(interpreter.clock() - rounds * dozed.period(), interpreter.clock());
        doze = null;

        restartRound(dozed.task());
    }

    /**
     * A watched loop is going round again.
     *
     * @param deadline when a doze would have to end
     * @return whether the thread is waiting for memory to change
     */
    boolean endRound(Task task, int loop, long deadline) {
        if (!interpreter.flagsAreLive(task.context)) {
            Flags.write(task.context.registers, 0);
        }
        SpinWatch watch = task.watch;
        SpinWatch.Mark then = watch.mark;
        SpinWatch.Mark now = mark();
        if (!watch.isOn()) {
            port.pauses.backOff(loop);
            watch.beginRound(loop, task.context, now);
            return false;
        }
        if (!watch.changedNothing(task.context)) {
            watch.stop();
            return false;
        }
        port.pauses.foundSpin(loop);
        watch.beginRound(loop, task.context, now);
        long period = now.clock() - then.clock();
        cycles += period;
        tracer.spun(then.clock(), now.clock());
        if (caches != null && now.disturbances() == then.disturbances() && port.isEmpty() && deadline > now.clock()) {
            doze = new Doze(task, period, now.instructions() - then.instructions(), now.hits() - then.hits(), deadline);
        }
        if (watch.polledAddress() == 0) {
            return false;
        }
        if (watch.stuckIn < 0) {
            // What it did before it began to spin may release another thread.
            timeline.epoch++;
        }
        watch.stuckIn = then.epoch();
        return true;
    }

    private SpinWatch.Mark mark() {
        long misses = caches == null ? 0 : caches.misses(core);
        return new SpinWatch.Mark(
                interpreter.clock(),
                interpreter.instructions(),
                interpreter.accesses() + port.otherHits,
                disturbances + misses,
                timeline.epoch);
    }
}
