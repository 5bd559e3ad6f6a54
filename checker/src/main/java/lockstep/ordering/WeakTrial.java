package lockstep.ordering;

import java.util.Optional;
import lockstep.check.Checker;
import lockstep.check.Verdict;
import lockstep.check.scenario.Limits;
import lockstep.check.scenario.Scenario;
import lockstep.check.space.Observed;
import lockstep.check.space.Settings;
import lockstep.memory.MemoryModel;

/** A brief check under {@code rvwmo} of RISC-V code that has verified under a stricter model. */
public record WeakTrial(Verdict verdict, Comparison comparison) {
    /** It may take so many times the states of the first check, within these bounds and the user's own. */
    private static final int GROWTH = 8;

    private static final int FEWEST_STATES = 20_000;
    private static final int MOST_STATES = 120_000;

    /** There is none unless the first check was of such code, and verified it. */
    public static Optional<WeakTrial> after(Scenario scenario, Settings settings, Verdict first) {
        if (!first.isVerified()
                || scenario.model().isWeak()
                || !first.observed().has(Observed.Fact.RUNS_RISC_V)) {
            return Optional.empty();
        }
        if (scenario.test().isEmpty() && !first.observed().has(Observed.Fact.CONTENDS)) {
            return Optional.of(new WeakTrial(first, Comparison.SAME));
        }
        long states = Math.max(FEWEST_STATES, Math.min(MOST_STATES, (long) GROWTH * first.states()));
        Limits limits = Limits.of((int) Math.min(states, settings.limits().states()));
        Verdict weak = Checker.decide(scenario.under(MemoryModel.RVWMO), settings.with(limits));
        return Optional.of(new WeakTrial(weak, Comparison.of(first, weak)));
    }

    /** Its answer, in lines. {@code command} makes the same check under {@code rvwmo}, if the reader has a shell. */
    public String text(Optional<String> command) {
        String model = "Under rvwmo, the weaker order of real RISC-V hardware, ";
        String how = command.map(line -> ":\n  " + line + "\n").orElse(", check it with --model rvwmo.\n");
        return switch (comparison) {
            case SAME -> model + "it holds too.\n";
            case MORE_OUTCOMES -> model + "it has more outcomes, so a fence may be missing. To see them" + how;
            case FAILS ->
                model + "it fails ("
                        + verdict.counterexample().orElseThrow().violation().kind() + "). To see how" + how;
            case UNDECIDED ->
                verdict.isVerified()
                        ? model + "it holds too, though its outcomes were too many to compare.\n"
                        : model + "it was not decided in a brief search. For a full one" + how;
        };
    }
}
