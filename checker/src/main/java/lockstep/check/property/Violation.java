package lockstep.check.property;

import java.util.List;
import java.util.Optional;
import lockstep.bytecode.Fault;

/**
 * Something that must not happen.
 *
 * @param kind the name of its {@link Property} in reports and JSON
 * @param sentence what went wrong, for a student
 * @param headline the same, but short enough for a line where the {@code waiters} can be told below it
 * @param status the exit code of a run that ends this way
 * @param fault the kind of fault that it is, if a thread has made one
 * @param waiters the threads of a deadlock
 */
public record Violation(
        String kind, String sentence, String headline, int status, Optional<Fault.Kind> fault, List<Waiter> waiters) {
    public boolean is(Fault.Kind faultKind) {
        return fault.equals(Optional.of(faultKind));
    }

    /** The kinds that reports treat in a way of their own. */
    public static final String DEADLOCK = "deadlock";

    public static final String ASSERTION = "assertion";
    public static final String MUTUAL_EXCLUSION = "mutual-exclusion";
    public static final String LIVELOCK = "livelock";
    public static final String UNBOUNDED_WAITING = "unbounded-waiting";
    public static final String DATA_RACE = "data-race";
    public static final String CALLING_CONVENTION = "calling-convention";

    /** What a routine has done that returns with a register changed, in the same words wherever that is found. */
    public static String clobbered(String register) {
        return "changed " + register + ", which a routine must save and restore for its caller";
    }

    /** Ends a step at a violation. */
    public static final class Found extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final transient Violation violation;

        Found(Violation violation) {
            super(violation.sentence(), null, false, false);
            this.violation = violation;
        }

        public Violation violation() {
            return violation;
        }
    }
}
