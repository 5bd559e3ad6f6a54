package lockstep.check.property;

/**
 * Something that must not happen.
 *
 * @param kind the name of its {@link Property} in reports and JSON
 * @param sentence what went wrong, for a student
 * @param status the exit code of a run that ends this way
 */
public record Violation(String kind, String sentence, int status) {
    /** The kinds that reports treat in a way of their own. */
    public static final String DEADLOCK = "deadlock";

    public static final String LIVELOCK = "livelock";
    public static final String UNBOUNDED_WAITING = "unbounded-waiting";
    public static final String CALLING_CONVENTION = "calling-convention";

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
