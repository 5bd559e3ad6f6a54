package lockstep.check.property;

import java.util.Locale;
import lockstep.bytecode.Fault;
import lockstep.machine.observe.Ending;

/**
 * Something that must not happen.
 *
 * @param sentence what went wrong, for a student
 * @param status the exit code of a run that ends this way
 */
public record Violation(Kind kind, String sentence, int status) {

    /** The kinds. */
    public enum Kind {
        ASSERTION,
        MUTUAL_EXCLUSION,
        DEADLOCK,
        LIVELOCK,
        UNBOUNDED_WAITING,
        DATA_RACE,
        FAULT,
        CALLING_CONVENTION;

        /** Its name in reports and JSON. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public static Violation of(Kind kind, String sentence) {
        int status = kind == Kind.DEADLOCK
                ? Ending.DEADLOCK_STATUS
                : kind == Kind.LIVELOCK ? Ending.LIMIT_STATUS : Fault.Kind.ASSERTION.status();
        return new Violation(kind, sentence, status);
    }

    public static Violation of(Fault fault, int thread) {
        Kind kind = fault.kind() == Fault.Kind.ASSERTION ? Kind.ASSERTION : Kind.FAULT;
        return new Violation(
                kind,
                fault.kind().title() + " in thread " + thread + ": "
                        + fault.reason().strip(),
                fault.kind().status());
    }

    /** Ends a step at a violation. */
    public static final class Found extends RuntimeException {
        private static final long serialVersionUID = 1;

        public final transient Violation violation;

        public Found(Violation violation) {
            super(violation.sentence(), null, false, false);
            this.violation = violation;
        }

        public Found(Kind kind, String sentence) {
            this(of(kind, sentence));
        }
    }
}
