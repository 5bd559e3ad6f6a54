package lockstep.grade;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import lockstep.assignment.Assignment;
import lockstep.roster.Student;

/**
 * How one student did.
 *
 * @param findings one for each test of the assignment
 */
public record Report(Assignment assignment, Student student, List<String> remarks, List<Finding> findings) {
    public List<Mark> marks() {
        return IntStream.range(0, findings.size())
                .mapToObj(test -> new Mark(assignment.tests().get(test), findings.get(test)))
                .toList();
    }

    public BigDecimal score() {
        return marks().stream().map(Mark::points).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** The tests whose results a person should look at. */
    public List<String> flags() {
        return marks().stream().filter(Mark::needsReview).map(Mark::flag).toList();
    }

    /** The same without the feedback, which would take much memory for a large class. */
    public Report brief() {
        return new Report(
                assignment,
                student,
                remarks,
                findings.stream()
                        .map(finding -> finding.withDetail(any -> "").showing(""))
                        .toList());
    }
}
