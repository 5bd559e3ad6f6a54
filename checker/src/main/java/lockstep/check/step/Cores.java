package lockstep.check.step;

import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.kernel.Wait;
import lockstep.link.Code;
import lockstep.machine.rules.Preemption;
import lockstep.object.Verb;

/**
 * Which threads have cores. A thread that could be preempted is taken to have none, and takes one for each move. So
 * only those that cannot be keep others out, and which core a thread is on is chosen only when it asks.
 */
final class Cores {
    private static final Set<Verb> NO_LOCKS =
            Set.of(Verb.WAIT, Verb.DOWN, Verb.ARRIVE, Verb.JOIN, Verb.SEND, Verb.RECEIVE);

    private final State state;
    private final Scenario scenario;

    /** Whether any instruction could tell one core from another. */
    private final boolean areTold;

    /** The first threads, which have just been launched, start on the cores in order. */
    Cores(State state) {
        this.state = state;
        this.scenario = state.scenario;
        this.areTold = !scenario.isBare() && state.code().readsHart();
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

    /** Whether a thread that holds no core would get one that is free, and no more urgent thread in its place. */
    boolean isUrgentEnough(GuestThread thread) {
        return !scenario.honoursPriorities()
                || isHeldBy(thread)
                || state.threads.stream()
                                .filter(other -> isHeldBy(other)
                                        || (isReady(other) && state.priorityOf(other) > state.priorityOf(thread)))
                                .count()
                        < scenario.cores();
    }

    /** Notes whom a thread that is about to run keeps from a core, for each more urgent one that waits for a lock. */
    void noteWhoIsPassedOver(GuestThread runner) {
        int priority = state.priorityOf(runner);
        runner.isNapping = false;
        // A thread that cannot be preempted has not been chosen.
        int kept = isHeldBy(runner)
                ? 0
                : state.threads.stream()
                        .filter(other -> isReady(other) && state.priorityOf(other) < priority && !isUrgentEnough(other))
                        .mapToInt(other -> 1 << other.id)
                        .sum();
        for (GuestThread waiter : state.threads) {
            if (kept != 0 && state.priorityOf(waiter) > priority && waitsForLock(waiter)) {
                waiter.passedOver |= kept;
                waiter.touch();
            }
        }
    }

    private boolean isReady(GuestThread thread) {
        return state.isAwake(thread) && !thread.isNapping && !(state.waitOf(thread) instanceof Wait.Futex);
    }

    /** Whatever the user's own code sleeps on is taken for a lock. The library's other waits say what they are. */
    private boolean waitsForLock(GuestThread thread) {
        if (!(state.waitOf(thread) instanceof Wait.Futex || state.waitOf(thread) instanceof Wait.Parked)) {
            return false;
        }
        Code code = state.code();
        String file = code.instructionOf(thread.context.pc).line().file();
        return IntStream.iterate(thread.context.pc, index -> index >= 0, index -> index - 1)
                .mapToObj(code::instructionOf)
                .takeWhile(instruction -> instruction.line().file().equals(file))
                .flatMap(instruction ->
                        Stream.ofNullable(instruction.annotations().verb()))
                .findFirst()
                .filter(NO_LOCKS::contains)
                .isEmpty();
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
