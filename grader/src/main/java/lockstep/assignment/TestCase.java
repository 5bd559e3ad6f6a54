package lockstep.assignment;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import lockstep.check.scenario.Subject;
import lockstep.object.ObjectFile;
import lockstep.request.Request;
import lockstep.request.SourceSpec;
import lockstep.source.SourceFile;

/**
 * One test of an assignment.
 *
 * @param pointsIfInconclusive what a search that was cut short earns
 * @param requires earlier tests, without which this one is not tried
 * @param hint what a student who fails it is told, or ""
 * @param mustUse the routines and system calls that the student's code must use in this very test
 * @param with the teacher's files, assembled
 * @param requests one for each seed, and otherwise the same
 * @param fingerprint of all in the assignment that decides whether a submission passes
 */
public record TestCase(
        String name,
        BigDecimal points,
        BigDecimal pointsIfInconclusive,
        Visibility visibility,
        List<String> requires,
        String hint,
        Set<String> mustUse,
        Protection protection,
        List<ObjectFile> with,
        String input,
        List<Request> requests,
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

    /** How its files are assembled. */
    public SourceSpec sources() {
        return requests.get(0).sources();
    }

    /** The primitive that it tests, if any. */
    public Optional<Subject> subject() {
        return requests.get(0).subject();
    }

    /** Lockstep's own files that its program needs. */
    public List<SourceFile> harness() {
        return subject().map(requests.get(0)::harnessOf).orElse(List.of());
    }
}
