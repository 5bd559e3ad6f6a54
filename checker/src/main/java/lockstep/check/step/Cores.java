package lockstep.check.step;

import java.util.stream.IntStream;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.machine.rules.Preemption;

/**
 * Which threads have cores. A thread that could be preempted is taken to have none, and takes one for each move. So
 * only those that cannot be keep others out, and which core a thread is on is chosen only when it asks.
 */
final class Cores {
    private final State state;
    private final Scenario scenario;

    /** Whether any instruction could tell one core from another. */
    private final boolean areTold;

    /** The first threads, which have just been launched, start on the cores in order. */
    Cores(State state) {
        this.state = state;
        this.scenario = state.scenario;
        this.areTold = state.code().readsHart();
        if (areTold && !areContended()) {
            state.threads.forEach(thread -> thread.hart = thread.id);
        }
    }

    /** Whether a move can depend on where other threads are. */
    boolean matter() {
        return areTold || scenario.sharesCores();
    }

    /** Whether a thread that holds no core can get one. */
    boolean isAnyFree() {
        return !scenario.sharesCores()
                || state.threads.stream().filter(this::isHeldBy).count() < scenario.cores();
    }

    /** A switch would drain the store buffer, so a thread keeps its core until other moves have done that. */
    boolean isHeldBy(GuestThread thread) {
        return state.isAwake(thread)
                && (thread.hasAccessesInFlight()
                        || (!thread.isOffCore && !Preemption.isPossible(thread.context, state.code())));
    }

    /** A thread offers its core to any other. If it {@code sleeps}, it leaves the core even if none wants it. */
    void leave(GuestThread thread, boolean sleeps) {
        thread.isOffCore = scenario.sharesCores() && thread.context.interruptsAreOff();
        thread.hart = sleeps ? GuestThread.ANY_HART : thread.hart;
    }

    /** Threads that could have been moved to another core since they asked are no longer known to be on any. */
    void forgetPlaces() {
        if (!areTold || !areContended()) {
            return;
        }
        for (GuestThread thread : state.threads) {
            if (thread.hart != GuestThread.ANY_HART && !isHeldBy(thread)) {
                thread.hart = GuestThread.ANY_HART;
                thread.touch();
            }
        }
    }

    /** The core that the moving thread is on: any that no other is known to be on. */
    int hartOf(Step step) {
        GuestThread thread = step.thread();

        if (thread.hart == GuestThread.ANY_HART) {
            int count = Math.min(scenario.cores(), state.threads.size());
            int first = thread.id + step.choose(count);
            thread.hart = IntStream.range(first, first + count)
                    .map(place -> place % count)
                    .filter(hart -> state.threads.stream().noneMatch(other -> other.hart == hart))
                    .findFirst()
                    .orElse(first % count);
        }
        return thread.hart;
    }

    /** A core changes hands against a thread's will only if another is waiting for one. */
    private boolean areContended() {
        return state.kernel().threads().size() > scenario.cores();
    }
}
