package lockstep.grade;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * How one submission did in one test. It is stored, so fields may be added, but none may change its stored name.
 *
 * @param reason a few words, the same for all who failed in the same way
 * @param cause a few more, the same for all who made the same mistake; or ""
 * @param detail what the student should read
 * @param frames a counterexample for a page to play, or ""
 * @param used what the student's code has used, of all that the assignment requires
 */
public record Finding(Status status, String reason, String cause, String detail, String frames, Set<String> used) {
    static final String DOES_NOT_ASSEMBLE = "does not assemble";
    static final String DOES_NOT_LINK = "does not link";
    static final String NOT_ALLOWED = "not allowed";
    static final String STACK_OVERFLOW = "a stack overflow";
    static final String NOT_USED = "required, and not used";

    static final Finding UNFINISHED = of(
            Status.UNGRADED,
            "not finished",
            "The grader was stopped before this test had ended. This is no verdict on the submission.\n");

    /** The ways in which a test can end. */
    public enum Status {
        PASSED,
        FAILED,
        /** The search was cut short, so nothing is known. */
        INCONCLUSIVE,
        /** A test that it requires was not passed. */
        SKIPPED,
        /** Lockstep itself could not finish it. That is no verdict, and is tried again next time. */
        UNGRADED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Finding of(Status status, String reason, String detail) {
        return new Finding(status, reason, "", detail, "", Set.of());
    }

    static Finding failed(String reason, String detail) {
        return of(Status.FAILED, reason, detail);
    }

    /** The code has not used some of what it must, in a test or in any: {@code where} says which. */
    static Finding notUsed(Set<String> names, String where) {
        String listed = String.join(", ", names);
        return failed(NOT_USED, "Your code must use " + listed + ", and never does so in " + where + ".\n")
                .causedBy(listed);
    }

    static Finding passed(String detail) {
        return of(Status.PASSED, "", detail);
    }

    public boolean isPassed() {
        return status == Status.PASSED;
    }

    Finding withDetail(UnaryOperator<String> change) {
        return new Finding(status, reason, cause, change.apply(detail), frames, used);
    }

    Finding causedBy(String mistake) {
        return new Finding(status, reason, mistake, detail, frames, used);
    }

    Finding showing(String counterexample) {
        return new Finding(status, reason, cause, detail, counterexample, used);
    }

    Finding using(Set<String> names) {
        return new Finding(status, reason, cause, detail, frames, names);
    }

    /** Whether the test failed before the program could even start. */
    boolean isFailureToBuild() {
        return List.of(DOES_NOT_ASSEMBLE, DOES_NOT_LINK, NOT_ALLOWED).contains(reason);
    }
}
