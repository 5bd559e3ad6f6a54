package lockstep.ordering;

import java.util.Set;
import lockstep.check.Verdict;

/** How a program that verifies fares once its accesses are less ordered. */
public enum Comparison {
    SAME,
    /** It verifies, but can end in more ways. */
    MORE_OUTCOMES,
    FAILS,
    UNDECIDED;

    static Comparison of(Verdict strict, Verdict lax) {
        if (!lax.isVerified()) {
            return lax.counterexample().isPresent() ? FAILS : UNDECIDED;
        }
        if (!strict.outcomes().isComplete()) {
            return UNDECIDED;
        }
        return lax.outcomes().isComplete()
                        && Set.copyOf(strict.outcomes().list())
                                .containsAll(lax.outcomes().list())
                ? SAME
                : MORE_OUTCOMES;
    }
}
