package lockstep.check;

import java.util.List;
import java.util.Optional;
import lockstep.check.search.Outcomes;
import lockstep.check.search.Shortfall;
import lockstep.check.space.Observed;

/**
 * What a check found.
 *
 * @param shortfall why it is inconclusive, if it is
 * @param synchronisation where the words start that a search for races took as synchronisation
 */
public record Verdict(
        int states,
        Optional<Counterexample> counterexample,
        Optional<Shortfall> shortfall,
        Outcomes outcomes,
        Observed observed,
        List<Long> synchronisation) {
    public boolean isVerified() {
        return counterexample.isEmpty() && shortfall.isEmpty();
    }

    Verdict with(Counterexample other) {
        return new Verdict(states, Optional.of(other), shortfall, outcomes, observed, synchronisation);
    }

    Verdict with(Observed.Fact fact) {
        return new Verdict(states, counterexample, shortfall, outcomes, observed.with(fact), synchronisation);
    }

    Verdict after(Verdict earlier) {
        return new Verdict(
                states, counterexample, shortfall, outcomes, earlier.observed.and(observed), synchronisation);
    }
}
