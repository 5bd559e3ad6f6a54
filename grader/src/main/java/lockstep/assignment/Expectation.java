package lockstep.assignment;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import lockstep.compare.Score;

/**
 * What a test must show. Under {@code check}, every outcome must show it.
 *
 * @param verdicts those that will do: "verified", "violation", or kinds of violation
 * @param sleeps whether a thread that waits in the student's code must sleep, and not spin
 * @param limits on the figures of {@code compare}
 */
public record Expectation(
        Optional<String> output,
        OptionalLong status,
        Map<String, List<Long>> values,
        OptionalLong cycles,
        List<String> verdicts,
        boolean sleeps,
        Map<Figure, Double> limits) {
    public static final String VERIFIED = "verified";
    public static final String ANY_VIOLATION = "violation";

    public boolean acceptsProof() {
        return verdicts.contains(VERIFIED);
    }

    public boolean accepts(String kindOfViolation) {
        return verdicts.contains(ANY_VIOLATION) || verdicts.contains(kindOfViolation);
    }

    /** What {@code compare} measures. Of fairness more is better, and of the others less. */
    public enum Figure {
        CYCLES_PER_ACQUIRE,
        TRANSFERS_PER_ACQUIRE,
        FAIRNESS,
        MAX_OVERTAKEN;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }

        public double of(Score.Measured score) {
            return switch (this) {
                case CYCLES_PER_ACQUIRE -> score.cyclesPerAcquire();
                case TRANSFERS_PER_ACQUIRE -> score.transfersPerAcquire();
                case FAIRNESS -> score.fairness();
                case MAX_OVERTAKEN -> (double) score.mostOvertaken();
            };
        }

        public boolean breaks(double value, double limit) {
            return this == FAIRNESS ? value < limit : value > limit;
        }
    }
}
