package lockstep.grade;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import lockstep.roster.Student;

/**
 * How one student did.
 *
 * @param findings one for each test of the assignment
 */
public record Report(Assignment assignment, Student student, List<String> remarks, List<Finding> findings) {
    public BigDecimal pointsFor(int test) {
        Exercise exercise = assignment.tests().get(test);
        return switch (findings.get(test).status()) {
            case PASSED -> exercise.points();
            case INCONCLUSIVE -> exercise.pointsIfInconclusive();
            default -> BigDecimal.ZERO;
        };
    }

    public BigDecimal score() {
        return IntStream.range(0, findings.size()).mapToObj(this::pointsFor).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** The tests whose results a person should look at. */
    public List<String> flags() {
        return IntStream.range(0, findings.size())
                .filter(test -> findings.get(test).status() == Finding.Status.INCONCLUSIVE
                        || findings.get(test).status() == Finding.Status.UNGRADED)
                .mapToObj(test -> "REVIEW: '" + assignment.tests().get(test).name() + "' is "
                        + findings.get(test).status().label())
                .toList();
    }

    /** The same without the feedback, which would take much memory for a large class. */
    public Report brief() {
        return new Report(
                assignment,
                student,
                remarks,
                findings.stream()
                        .map(finding -> Finding.of(finding.status(), finding.reason(), ""))
                        .toList());
    }
}
