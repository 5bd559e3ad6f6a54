package lockstep.check;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import lockstep.check.harness.Harness;
import lockstep.check.property.Violation;
import lockstep.check.scenario.Scenario;
import lockstep.check.search.RandomWalks;
import lockstep.check.search.Search;
import lockstep.check.search.StateSpace;
import lockstep.check.search.Witness;
import lockstep.check.state.Liveness;
import lockstep.check.state.Reductions;
import lockstep.check.trace.Replay;
import lockstep.check.trace.Schedule;
import lockstep.check.trace.Transcriber;
import lockstep.kernel.Console;
import lockstep.kernel.Inspectable;
import lockstep.memory.MemoryModel;

/** Answers a {@link Scenario}. */
public final class Checker {
    private final Scenario question;
    private final Settings settings;

    /** Where a search gives up. */
    public record Limits(int states, long bytes, long instructions) {
        /** With the search's other needs, this many states fit in 500 MB. */
        public static final int STANDARD_STATES = 2_000_000;

        private static final long BYTES_PER_STATE = 130;
        private static final long INSTRUCTIONS_PER_STATE = 100;

        /** A limit on states, with memory and work to match, so that large or slow states end a search too. */
        public static Limits of(int states) {
            long scale = Math.max(states, STANDARD_STATES);
            return new Limits(states, scale * BYTES_PER_STATE, scale * INSTRUCTIONS_PER_STATE);
        }
    }

    /**
     * How to search.
     *
     * @param reduces false only to test the reductions
     * @param demandsProgress whether deadlock and livelock are violations
     * @param shownRegisters those that {@code values} reads
     * @param values what to note of a program that has ended
     * @param progress hears the number of states now and then
     */
    public record Settings(
            Limits limits,
            boolean reduces,
            boolean demandsProgress,
            long seed,
            Console input,
            BitSet shownRegisters,
            Function<Inspectable, List<List<Long>>> values,
            IntConsumer progress) {}

    private Checker(Scenario question, Settings settings) {
        this.question = question;
        this.settings = settings;
    }

    public static Verdict check(Scenario question, Settings settings) {
        return new Checker(question, settings).check(true);
    }

    private Verdict check(boolean explains) {
        BitSet watched = question.lock().isPresent() ? Harness.watchedRegisters() : new BitSet();
        watched.or(settings.shownRegisters());
        Liveness liveness = new Liveness(question.program().code(), watched);
        Reductions reductions = new Reductions(settings.reduces());
        while (true) {
            try {
                Verdict verdict = search(
                        new StateSpace(question, reductions, liveness, settings.shownRegisters(), settings.input()));
                return explains ? withHint(verdict) : verdict;
            } catch (Reductions.Withdrawn e) {
                // The reductions now assume less, so search again.
            }
        }
    }

    private Verdict search(StateSpace space) {
        Search search = new Search(space, settings);
        Optional<Witness> witness = search.run();
        int states = space.codec.stateCount();
        if (witness.isEmpty() && search.cutShort.isPresent() && settings.demandsProgress()) {
            witness = new RandomWalks(space, settings.seed()).run();
        }
        return new Verdict(
                states, witness.map(found -> confirm(space, found)), search.cutShort, List.copyOf(search.outcomes));
    }

    /** What is reported is what the schedule does when it is replayed with no reductions. */
    private Verdict.Counterexample confirm(StateSpace space, Witness witness) {
        Schedule schedule = new Transcriber(space, settings.input()).transcribe(witness);
        Replay replay = Replay.of(question, schedule, settings.input(), false);
        Violation violation = replay.violation()
                .orElseThrow(() -> new IllegalStateException("the schedule " + schedule.token() + " does not replay"));
        return new Verdict.Counterexample(violation, schedule, replay.moments(), false);
    }

    /** If the same goes wrong without store buffers, that is the simpler story; if nothing does, a fence is missing. */
    private Verdict withHint(Verdict verdict) {
        if (verdict.counterexample().isEmpty() || !question.buffersStores()) {
            return verdict;
        }
        Verdict.Counterexample found = verdict.counterexample().get();
        Verdict unbuffered = new Checker(question.under(MemoryModel.SC), settings).check(false);
        Verdict.Counterexample best = unbuffered
                .counterexample()
                .filter(other -> other.violation().kind() == found.violation().kind())
                .orElse(new Verdict.Counterexample(
                        found.violation(), found.schedule(), found.moments(), unbuffered.isVerified()));
        return new Verdict(verdict.states(), Optional.of(best), verdict.cutShort(), verdict.outcomes());
    }
}
