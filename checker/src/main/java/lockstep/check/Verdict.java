package lockstep.check;

import java.util.List;
import java.util.Optional;
import lockstep.check.search.Outcomes;

/**
 * What a check found.
 *
 * @param cutShort why it did not visit every state, if it did not
 *
 */
public record Verdict(
        int states,
        Optional<Counterexample> counterexample,
        Optional<String> cutShort,
        Outcomes outcomes,
        Notes notes) {
    /**
     * What else a report should say.
     *
     * @param ignoresLock whether a lock's routines never touched the memory that they were given
     * @param readsClock whether the program asked the time, which stands still in a search
     * @param unsetRegister where a lock's routine used a register that it had not set, in words
     * @param synchronisation where the words start that a search for races took as synchronisation
     */
    public record Notes(
            boolean ignoresLock, boolean readsClock, Optional<String> unsetRegister, List<Long> synchronisation) {}

    public boolean isVerified() {
        return counterexample.isEmpty() && cutShort.isEmpty();
    }

    Verdict with(Counterexample other) {
        return new Verdict(states, Optional.of(other), cutShort, outcomes, notes);
    }
}
