package lockstep.grade;

import java.math.BigDecimal;
import lockstep.assignment.TestCase;

/** How one student did in one test. */
public record Mark(TestCase test, Finding finding) {
    public BigDecimal points() {
        return switch (finding.status()) {
            case PASSED -> test.points();
            case INCONCLUSIVE -> test.pointsIfInconclusive();
            case FAILED, SKIPPED, UNGRADED -> BigDecimal.ZERO;
        };
    }

    /** The teacher's advice, if the test was failed; or "". */
    public String hint() {
        return finding.status() == Finding.Status.FAILED ? test.hint() : "";
    }

    /** All that the student should read, as plain text. */
    String output() {
        return hint().isEmpty() ? finding.detail() : "Hint: " + hint() + "\n\n" + finding.detail();
    }

    /** What to tell the teacher of one that {@link #needsReview}. */
    String flag() {
        return "REVIEW: '" + test.name() + "' is " + finding.status().label();
    }

    /** Whether the test reached no verdict, so that a person should look. */
    boolean needsReview() {
        return finding.status() == Finding.Status.INCONCLUSIVE || finding.status() == Finding.Status.UNGRADED;
    }
}
