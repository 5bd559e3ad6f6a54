package lockstep.grade;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.assignment.Assignment;
import lockstep.roster.Spreadsheet;
import lockstep.text.Wording;

/** The reports of a class that is not empty, and what they add up to. */
public record ClassResults(Assignment assignment, List<Report> reports) {
    /** The students who did not pass a test for one reason, or for one cause of that. */
    public record Group(String label, List<Report> reports) {}

    private BigDecimal median() {
        List<BigDecimal> scores = reports.stream().map(Report::score).sorted().toList();
        return scores.get(scores.size() / 2)
                .add(scores.get((scores.size() - 1) / 2))
                .divide(BigDecimal.valueOf(2));
    }

    /** The size of the class, its median, and how many have full marks. */
    public String headline() {
        long full = reports.stream()
                .filter(report -> report.score().compareTo(assignment.maximum()) == 0)
                .count();
        return Wording.count(reports.size(), "student") + ", median " + Spreadsheet.number(median()) + " of "
                + Spreadsheet.number(assignment.maximum()) + ", " + full + " with full marks";
    }

    public long passes(int test) {
        return reports.stream()
                .filter(report -> report.findings().get(test).isPassed())
                .count();
    }

    /** By reason, the commonest first. */
    public List<Group> failures(int test) {
        return grouped(
                reports.stream().filter(report -> !report.findings().get(test).isPassed()),
                report -> report.findings().get(test).reason());
    }

    /** The same for one of those, by cause. The label is "" where none is known. */
    public List<Group> causes(int test, Group failure) {
        return grouped(
                failure.reports().stream(),
                report -> report.findings().get(test).cause());
    }

    /** Those in which a test reached no verdict. */
    public List<Report> needingReview() {
        return reports.stream().filter(report -> !report.flags().isEmpty()).toList();
    }

    private static List<Group> grouped(Stream<Report> some, Function<Report, String> label) {
        return some.collect(Collectors.groupingBy(label, TreeMap::new, Collectors.toList())).entrySet().stream()
                .map(group -> new Group(group.getKey(), group.getValue()))
                .sorted(Comparator.comparingInt(group -> -group.reports().size()))
                .toList();
    }
}
