package lockstep.assignment;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import lockstep.object.ObjectFile;

/**
 * One test of an assignment.
 *
 * @param pointsIfInconclusive what a search that was cut short earns
 * @param requires earlier tests, without which this one is not tried
 * @param with the teacher's files, assembled
 * @param trials one for each seed
 * @param fingerprint of all that decides whether a submission passes
 */
public record TestCase(
        String name,
        BigDecimal points,
        BigDecimal pointsIfInconclusive,
        Visibility visibility,
        List<String> requires,
        List<ObjectFile> with,
        String input,
        List<Examiner.Trial> trials,
        Expectation expectation,
        String fingerprint) {
    /** When students may see a result. The names are Gradescope's. */
    public enum Visibility {
        VISIBLE,
        AFTER_DUE_DATE,
        AFTER_PUBLISHED,
        HIDDEN;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
