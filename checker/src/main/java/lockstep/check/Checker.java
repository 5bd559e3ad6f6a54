package lockstep.check;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import lockstep.check.harness.Harness;
import lockstep.check.scenario.Leftovers;
import lockstep.check.scenario.Scenario;
import lockstep.check.search.Observations;
import lockstep.check.search.Search;
import lockstep.check.search.Settings;
import lockstep.check.search.StateSpace;
import lockstep.check.state.Liveness;
import lockstep.check.state.Reductions;
import lockstep.check.state.State;
import lockstep.check.state.Work;
import lockstep.link.Code;
import lockstep.memory.MemoryModel;

/** Checks a {@link Scenario}. */
public final class Checker {
    /** What a lock's caller may leave behind, other than the junk that is always tried. */
    private static final List<Leftovers> OTHER_LEFTOVERS =
            List.of(Leftovers.ZEROS, Leftovers.ONES, Leftovers.MINUS_ONES);

    private final Settings settings;
    private final Liveness liveness;

    /** What one search has found out is not guessed again by the next. */
    private final Reductions reductions;

    private boolean hasBufferedStore;

    /** A search that has ended, and what its witness does. */
    private record Finding(Search.Result result, Optional<Counterexample> counterexample) {
        boolean isVerified() {
            return counterexample.isEmpty() && result.cutShort().isEmpty();
        }
    }

    private Checker(Scenario scenario, Settings settings) {
        Code code = scenario.program().code();
        BitSet watched = scenario.lock().isPresent() ? Harness.watchedRegisters(code) : new BitSet();
        watched.or(settings.shownRegisters());
        this.settings = settings;
        this.liveness = new Liveness(code, watched);
        this.reductions = new Reductions(settings.reduces());
    }

    public static Verdict check(Scenario scenario, Settings settings) {
        Checker checker = new Checker(scenario, settings);
        Verdict verdict = checker.underEveryCaller(scenario);
        return checker.hasBufferedStore ? checker.withSimplestStory(scenario, verdict) : verdict;
    }

    /** If the same goes wrong without store buffers, that is the simpler story; if nothing does, a fence is missing. */
    private Verdict withSimplestStory(Scenario scenario, Verdict verdict) {
        if (verdict.counterexample().isEmpty()) {
            return verdict;
        }
        Counterexample found = verdict.counterexample().get();
        Verdict unbuffered = underEveryCaller(scenario.under(MemoryModel.SC));
        return verdict.with(unbuffered
                .counterexample()
                .filter(other ->
                        other.violation().kind().equals(found.violation().kind()))
                .orElse(found.holdingWithoutBuffers(unbuffered.isVerified())));
    }

    /** Junk hides the faults that need a 0, so a lock that has been seen to use any is tried with other values too. */
    private Verdict underEveryCaller(Scenario scenario) {
        Finding finding = search(scenario);
        Observations seen = finding.result().observations();
        for (Leftovers other : seen.usesLeftovers() ? OTHER_LEFTOVERS : List.<Leftovers>of()) {
            if (finding.isVerified()) {
                finding = search(scenario.withLock(scenario.lock().map(lock -> lock.with(other))));
            }
        }
        Search.Result result = finding.result();
        Verdict.Notes notes = new Verdict.Notes(
                scenario.lock().isPresent() && !seen.touchesLock(),
                seen.hasReadClock(),
                seen.unsetRegister(),
                result.synchronisation());
        return new Verdict(result.states(), finding.counterexample(), result.cutShort(), result.outcomes(), notes);
    }

    private Finding search(Scenario scenario) {
        Work work = new Work();
        while (true) {
            try {
                work.allow(Long.MAX_VALUE);
                StateSpace space = new StateSpace(new State(scenario, reductions, work), liveness, settings);
                work.allow(settings.limits().work() - work.done());
                Search.Result result = new Search(space, settings).run();
                hasBufferedStore |= result.observations().hasBufferedStore();
                return new Finding(
                        result,
                        result.witness().map(witness -> Counterexample.confirm(space, witness, settings.input())));
            } catch (Reductions.Withdrawn e) {
                // The reductions now assume less, so search again.
            }
        }
    }
}
