package lockstep.interleaving;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import lockstep.bytecode.Fault;
import lockstep.check.property.Violation;
import lockstep.check.property.Waiter;
import lockstep.check.state.Deed;
import lockstep.check.state.Event;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.provenance.CallSite;
import lockstep.provenance.ThreadNames;

/** Says in a sentence or two what has gone wrong, if a counterexample has the pattern of a textbook bug. */
public final class Diagnosis {
    private final Program program;
    private final Violation violation;
    private final List<Event> events;
    private final ThreadNames names;
    private final RacePatterns races;

    public Diagnosis(Program program, Violation violation, List<Event> events, ThreadNames names) {
        this.program = program;
        this.violation = violation;
        this.events = events;
        this.names = names;
        this.races = new RacePatterns(violation, events, names);
    }

    public Optional<KnownBug> knownBug() {
        if (violation.is(Fault.Kind.FOREIGN_UNLOCK)) {
            return KnownBug.named("unlocking another thread's lock", Optional.of(foreignUnlock()));
        }
        if (violation.kind().equals(Violation.DEADLOCK)) {
            return KnownBug.named("locks taken twice or out of order", lockOrder())
                    .or(() -> KnownBug.named("a lock left held", abandonedLock()))
                    .or(() -> KnownBug.named("a lost wake-up", lostWakeUp()))
                    .or(() -> KnownBug.named("the wrong thread woken", wrongWakeUp()));
        }
        boolean mayBeRace = violation.fault().isPresent()
                || violation.kind().equals(Violation.MUTUAL_EXCLUSION)
                || violation.kind().equals(Violation.ASSERTION);
        return mayBeRace
                ? KnownBug.named("a wait that is not tried again", waitNotTriedAgain())
                        .or(races::knownBug)
                : Optional.empty();
    }

    private String foreignUnlock() {
        int thread = events.get(events.size() - 1).thread();
        int latest = last(
                events.size(),
                called -> called.thread() == thread && called.deed().kind() != Deed.Kind.OTHER);
        if (latest >= 0 && deedAt(latest).kind() == Deed.Kind.FAILS) {
            return "Its try had failed. Unlock only if a trylock has returned 0.";
        }
        return "Only the thread that locked a lock may unlock it. If one is to take it and another to give it back,"
                + " as the first and the last reader do, use a semaphore. To check the rest as it is, add"
                + " --ignore misuse.";
    }

    private Optional<String> lockOrder() {
        List<Waiter> cycle = Waiter.cycleAmong(violation.waiters());
        if (cycle.isEmpty()
                || !cycle.stream()
                        .allMatch(waiter -> waiter.holder().orElseThrow().hasLock())) {
            return Optional.empty();
        }
        return Optional.of(
                cycle.size() == 1
                        ? "A lock cannot be taken twice: release it first, on every path, or take it only once."
                        : "This is a bad lock order: each holds one lock and waits for the next."
                                + " Have all threads take their locks in one fixed order.");
    }

    private Optional<String> abandonedLock() {
        return violation.waiters().stream()
                .flatMap(waiter -> waiter.holder().stream())
                .filter(Waiter.Holder::hasEnded)
                .findFirst()
                .map(holder -> names.of(holder.thread())
                        + " ended without giving back what it had taken. Release it on every path.");
    }

    /** The last signal for a sleeper came too soon, and the sleeper has tested nothing since. */
    private Optional<String> lostWakeUp() {
        for (Waiter waiter : violation.waiters()) {
            int wait = last(events.size(), called -> called.thread() == waiter.thread());
            if (wait < 0 || deedAt(wait).kind() != Deed.Kind.WAITS) {
                continue;
            }
            int signal = last(
                    events.size(),
                    called -> called.deed().kind() == Deed.Kind.SIGNALS
                            && called.deed().object() == deedAt(wait).object());
            if (signal >= 0
                    && signal < wait
                    && deedAt(signal).woken().isEmpty()
                    && events.get(signal).thread() != waiter.thread()
                    && !hasLookedSince(signal, wait)) {
                return Optional.of("This is a lost wake-up: " + at(signal) + " sent it before " + at(wait)
                        + " began to wait, and it is not remembered."
                        + " Test the condition and begin to wait as one step, under the"
                        + " lock that the waker holds to change it.");
            }
        }
        return Optional.empty();
    }

    /**
     * The last signal on a condition woke a thread that waits again, and passed over one that waits for something else.
     */
    private Optional<String> wrongWakeUp() {
        List<Integer> waits = violation.waiters().stream()
                .map(waiter -> last(events.size(), called -> called.thread() == waiter.thread()))
                .filter(wait -> wait >= 0 && deedAt(wait).kind() == Deed.Kind.WAITS)
                .toList();
        for (int passed : waits) {
            long condition = deedAt(passed).object();
            int signal = last(
                    events.size(),
                    called -> called.deed().kind() == Deed.Kind.SIGNALS
                            && called.deed().object() == condition);
            for (int again : signal > passed ? waits : List.<Integer>of()) {
                if (deedAt(again).object() == condition
                        && deedAt(signal).woken().contains(events.get(again).thread())
                        && !placeOf(again).origin().equals(placeOf(passed).origin())) {
                    return Optional.of("The wrong thread was woken: the last signal on `"
                            + deedAt(passed).name().get() + "` went to "
                            + names.of(events.get(again).thread()) + ", which could not use it, and not to "
                            + names.of(events.get(passed).thread())
                            + ". Give each reason to wait its own condition variable, or broadcast.");
                }
            }
        }
        return Optional.empty();
    }

    private boolean hasLookedSince(int signal, int wait) {
        return races.uses()
                .anyMatch(use -> use.index() > signal
                        && use.index() < wait
                        && use.thread() == events.get(wait).thread()
                        && !use.named().access().isWrite()
                        && !use.named().isOwn()
                        && use.named().pointer().isEmpty());
    }

    private Optional<String> waitNotTriedAgain() {
        WaitLoops loops = new WaitLoops(program.code());
        for (int index = events.size();
                (index = last(index, called -> called.deed().kind() == Deed.Kind.RESUMES)) >= 0; ) {
            Event.Called resumed = (Event.Called) events.get(index);
            Optional<String> cause = loops.surrounds(resumed.calls()) ? Optional.empty() : staleness(index, resumed);
            if (cause.isPresent()) {
                return Optional.of("This is a wait that is not tried again: " + at(index)
                        + " went on without testing its condition, " + cause.get()
                        + ". Wait in a `while` loop, and not under an `if`.");
            }
        }
        return Optional.empty();
    }

    /** Why the condition need not hold when a wait returns. */
    private Optional<String> staleness(int index, Event.Called resumed) {
        int wait = last(
                index,
                called -> called.thread() == resumed.thread() && called.deed().kind() == Deed.Kind.WAITS);
        int signal = last(index, called -> called.deed().woken().contains(resumed.thread()));
        if (signal < wait) {
            return Optional.of("though nothing had woken it");
        }
        int intruder = last(
                index,
                called -> called.thread() != resumed.thread()
                        && (called.deed().kind() == Deed.Kind.TAKES
                                || called.deed().kind() == Deed.Kind.RESUMES));
        return Optional.of(
                intruder > signal
                        ? "though " + names.of(events.get(intruder).thread()) + " had got in first"
                        : "though it was woken for another reason");
    }

    /** The index of the last such call before another, or -1. */
    private int last(int before, Predicate<Event.Called> test) {
        int index = before - 1;
        while (index >= 0 && !(events.get(index) instanceof Event.Called called && test.test(called))) {
            index--;
        }
        return index;
    }

    private Deed deedAt(int index) {
        return ((Event.Called) events.get(index)).deed();
    }

    private Instruction placeOf(int index) {
        return ((Event.Called) events.get(index)).calls().get(0);
    }

    private String at(int index) {
        return new CallSite(events.get(index).thread(), placeOf(index)).in(names);
    }
}
