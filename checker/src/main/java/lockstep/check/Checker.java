package lockstep.check;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import lockstep.bytecode.Fault;
import lockstep.check.harness.Harness;
import lockstep.check.property.Violation;
import lockstep.check.scenario.Leftovers;
import lockstep.check.scenario.Limits;
import lockstep.check.scenario.Platform;
import lockstep.check.scenario.Scenario;
import lockstep.check.search.Search;
import lockstep.check.space.Observed;
import lockstep.check.space.Settings;
import lockstep.check.space.StateSpace;
import lockstep.check.state.Reductions;
import lockstep.check.state.State;
import lockstep.check.state.StateStore;
import lockstep.cpu.Liveness;
import lockstep.link.Code;
import lockstep.memory.MemoryModel;
import lockstep.sanitize.SanitizerOptions;

/** Checks a {@link Scenario}. */
public final class Checker {
    /** What a caller may leave behind, other than the junk that is always tried. */
    private static final List<Leftovers> OTHER_LEFTOVERS =
            List.of(Leftovers.ZEROS, Leftovers.ONES, Leftovers.MINUS_ONES);

    /** A search that only explains a violation has what the others have left of the work, and at least this part. */
    private static final int LEAST_SHARE = 10;

    private static final int QUARANTINE_SHARE = 2;
    private static final int GLANCE_SHARE = 50;
    private static final int TICKS_SHARE = 20;

    private final Settings settings;
    private final Liveness liveness;

    /** What one search has found out is not guessed again by the next. */
    private final Reductions reductions;

    /** Whether a violation is searched for again, for the simplest story. */
    private final boolean explains;

    private long spent;

    private Checker(Scenario scenario, Settings settings, boolean explains) {
        this.explains = explains;
        Code code = scenario.program().code();
        BitSet watched = scenario.test().isPresent() ? Harness.watchedRegisters(code) : new BitSet();
        watched.or(settings.shownRegisters());
        this.settings = settings;
        this.liveness = scenario.isBare() ? Liveness.guessed(code, watched) : new Liveness(code, watched);
        this.reductions = new Reductions(settings.reductions(), scenario);
    }

    public static Verdict check(Scenario scenario, Settings settings) {
        return new Checker(scenario, settings, true).check(scenario);
    }

    /** The same, for a caller that wants little more than to know whether it verifies. */
    public static Verdict decide(Scenario scenario, Settings settings) {
        return new Checker(scenario, settings, false).check(scenario);
    }

    private Verdict check(Scenario scenario) {
        return scenario.demandsFairness() ? fairToEachKind(scenario) : preferringOutcome(scenario);
    }

    /**
     * Some findings are less to the point than what they lead to, if they do: a thread that locks what it holds, to a
     * deadlock; and a stale read that the user has excused, of a block that is not filled in yet, to ABA.
     */
    private Verdict preferringOutcome(Scenario scenario) {
        Verdict verdict = preferringRealWakeUps(scenario);
        SanitizerOptions options = scenario.sanitizer();
        if (shows(verdict, Fault.Kind.RELOCK)) {
            return orInstead(verdict, scenario.with(options.withoutRelocking()), Violation.DEADLOCK);
        }
        boolean mayBeStale = !options.memory() && verdict.observed().has(Observed.Fact.MAY_REUSE);
        return mayBeStale && shows(verdict, Fault.Kind.UNINITIALISED)
                ? orInstead(verdict, scenario.with(options.withoutUninitialised()), Violation.ASSERTION)
                : verdict;
    }

    private static boolean shows(Verdict verdict, Fault.Kind kind) {
        return verdict.counterexample()
                .filter(found -> found.violation().is(kind))
                .isPresent();
    }

    private Verdict orInstead(Verdict verdict, Scenario laxer, String kind) {
        return preferringRealWakeUps(laxer)
                .counterexample()
                .filter(found -> found.violation().kind().equals(kind))
                .map(verdict::with)
                .orElse(verdict);
    }

    /** Readers and writers are watched in searches of their own, so that a verdict can say who can starve. */
    private Verdict fairToEachKind(Scenario scenario) {
        List<Integer> acquires = scenario.test().orElseThrow().primitive().acquires();
        Verdict first = preferringRealWakeUps(
                scenario.withTest(scenario.test().map(test -> test.withFairnessTo(acquires.get(0)))));
        boolean starves = first.counterexample().filter(Checker::isStarvation).isPresent();
        if (acquires.size() == 1 || !(starves || first.isVerified())) {
            return first;
        }
        Scenario other = scenario.withTest(scenario.test().map(test -> test.withFairnessTo(acquires.get(1))));
        Verdict second = starves ? underEveryCaller(other, workLeft()) : preferringRealWakeUps(other);
        if (!starves) {
            return second.counterexample()
                    .filter(Checker::isStarvation)
                    .map(found -> second.with(found.withOthersStarving(false)))
                    .orElse(second)
                    .after(first);
        }
        return second.isVerified()
                        || second.counterexample().filter(Checker::isStarvation).isPresent()
                ? first.with(first.counterexample().orElseThrow().withOthersStarving(!second.isVerified()))
                : first;
    }

    private static boolean isStarvation(Counterexample found) {
        return found.violation().kind().equals(Violation.UNBOUNDED_WAITING);
    }

    /** A spurious wake-up is part of the story only if nothing goes wrong without one. */
    private Verdict preferringRealWakeUps(Scenario scenario) {
        Verdict verdict = underEveryCaller(scenario, settings.limits().work());
        if (!explains) {
            return verdict;
        }
        if (verdict.counterexample()
                .filter(found -> found.schedule().hasSpuriousWakeUp())
                .isPresent()) {
            Scenario calm = scenario.withoutSpuriousWakeUps();
            Verdict without = underEveryCaller(calm, workLeft());
            if (without.counterexample().isPresent()) {
                return preferringNoBuffers(
                        calm, verdict.with(without.counterexample().get()));
            }
        }
        return preferringNoBuffers(scenario, verdict);
    }

    /** If the same goes wrong without store buffers, that is the simpler story; if nothing does, a fence is missing. */
    private Verdict preferringNoBuffers(Scenario scenario, Verdict verdict) {
        if (!scenario.buffersStores()
                || verdict.counterexample()
                        .filter(found -> found.schedule().model().buffersStores())
                        .isEmpty()) {
            return verdict;
        }
        Counterexample found = verdict.counterexample().orElseThrow();
        Verdict unbuffered = underEveryCaller(scenario.under(MemoryModel.SC), workLeft());
        return verdict.with(unbuffered
                .counterexample()
                .filter(other -> scenario.isWeak()
                        || other.violation().kind().equals(found.violation().kind()))
                .filter(other -> found.schedule().hasSpuriousWakeUp()
                        || !other.schedule().hasSpuriousWakeUp())
                .orElse(found.holdingWithoutBuffers(unbuffered.isVerified())));
    }

    /**
     * Junk hides the faults that need a 0, so routines that have been seen to use any are tried with other values too.
     */
    private Verdict underEveryCaller(Scenario scenario, long work) {
        Verdict verdict = withFewerTicks(scenario, work)
                .or(() -> glanceAt(Reductions.Reorderings.STORES, scenario, work))
                .or(() -> glanceAt(Reductions.Reorderings.ONE_EARLY, scenario, work))
                .orElseGet(() -> withAndWithoutReuse(scenario, work));
        for (Leftovers other : OTHER_LEFTOVERS) {
            if (verdict.isVerified() && verdict.observed().has(Observed.Fact.USES_LEFTOVERS)) {
                verdict = search(scenario.withTest(scenario.test().map(lock -> lock.with(other))), settings, work)
                        .after(verdict);
            }
        }
        return verdict;
    }

    /** Each tick multiplies the states of a bare machine, and most bugs need one at most. */
    private Optional<Verdict> withFewerTicks(Scenario scenario, long work) {
        Limits limits = Limits.of(Math.max(1, settings.limits().states() / TICKS_SHARE));
        return IntStream.range(0, Math.min(scenario.platform().ticks(), Platform.USUAL_TICKS))
                .mapToObj(ticks ->
                        search(scenario.on(Platform.bare(ticks)), settings.with(limits), Math.min(work, limits.work())))
                .filter(verdict -> verdict.counterexample().isPresent())
                .findFirst();
    }

    /**
     * Most bugs under a weak model need only one kind of reordering. That is a far smaller search, and a simpler story.
     */
    private Optional<Verdict> glanceAt(Reductions.Reorderings few, Scenario scenario, long work) {
        if (!scenario.isWeak()) {
            return Optional.empty();
        }
        Limits limits = Limits.of(Math.max(1, settings.limits().states() / GLANCE_SHARE));
        reductions.allow(few);
        Verdict verdict =
                search(scenario, settings.glancing(limits.work()).with(limits), Math.min(work, limits.work()));
        reductions.allow(Reductions.Reorderings.ALL);
        return Optional.of(verdict).filter(any -> verdict.counterexample().isPresent());
    }

    /**
     * Malloc reuses what has been freed, or the ABA bug could not show. But a stale pointer, or handle, then passes for
     * a good one, so it is also tried with no reuse. That may have no end, and gets only a few times the work.
     */
    private Verdict withAndWithoutReuse(Scenario scenario, long work) {
        long before = spent;
        Verdict verdict = search(scenario, settings, work);
        if (!verdict.isVerified()
                || !verdict.observed().has(Observed.Fact.MAY_REUSE)
                || !scenario.sanitizer().mindsReuse()) {
            return verdict;
        }
        long share = Math.max(Limits.LEAST_WORK, Math.min(work, QUARANTINE_SHARE * (spent - before)));
        Verdict fresh =
                search(scenario.with(scenario.sanitizer().withQuarantine(true)), settings.glancing(share), share);
        return fresh.isVerified()
                ? verdict.with(Observed.Fact.RULES_OUT_REUSE)
                : fresh.counterexample().map(verdict::with).orElse(verdict);
    }

    private long workLeft() {
        return Math.max(
                settings.limits().work() - spent,
                Math.max(Limits.LEAST_WORK, settings.limits().work() / LEAST_SHARE));
    }

    private Verdict search(Scenario scenario, Settings how, long work) {
        long end = spent + work;
        while (true) {
            State state = new State(scenario, reductions, new StateStore());
            try {
                StateSpace space = new StateSpace(state, liveness, how);
                state.work.allow(end - spent);
                Search.Result result = new Search(space, how).run();
                return new Verdict(
                        result.states(),
                        result.witness().map(witness -> Counterexample.confirm(space, witness, settings.input())),
                        result.shortfall(),
                        result.outcomes(),
                        result.observed(),
                        result.synchronisation());
            } catch (Reductions.Withdrawn e) {
                e.apply();
            } finally {
                spent += state.work.done();
            }
        }
    }
}
