package lockstep.grade;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import lockstep.assignment.Assignment;
import lockstep.roster.Roster;
import lockstep.roster.Spreadsheet;
import lockstep.roster.Student;
import lockstep.text.PlainText;
import lockstep.text.Wording;

/** How a class did: the scores, and which tests fail and how. */
public final class ClassSummary {
    private static final int MOST_NAMES = 10;

    private ClassSummary() {}

    public static String of(Assignment assignment, List<Report> reports) {
        List<BigDecimal> scores = reports.stream().map(Report::score).sorted().toList();
        BigDecimal median = scores.get(scores.size() / 2)
                .add(scores.get((scores.size() - 1) / 2))
                .divide(BigDecimal.valueOf(2));
        long full = scores.stream()
                .filter(score -> score.compareTo(assignment.maximum()) == 0)
                .count();
        StringBuilder text = new StringBuilder(PlainText.visible(assignment.title()) + ": "
                + Wording.count(reports.size(), "student") + ", median " + Spreadsheet.number(median) + " of "
                + Spreadsheet.number(assignment.maximum()) + ", " + full + " with full marks\n");
        for (int i = 0; i < assignment.tests().size(); i++) {
            int test = i;
            List<Finding> findings =
                    reports.stream().map(report -> report.findings().get(test)).toList();
            text.append("\n" + PlainText.visible(assignment.tests().get(i).name()) + ": "
                    + findings.stream().filter(Finding::isPassed).count() + " passed\n");
            findings.stream()
                    .filter(finding -> !finding.isPassed())
                    .collect(Collectors.groupingBy(Finding::reason, TreeMap::new, Collectors.counting()))
                    .entrySet()
                    .stream()
                    .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                    .forEach(way ->
                            text.append(PlainText.right(way.getValue().toString(), 6) + "  " + way.getKey() + "\n"));
        }
        return text
                + names(
                        "Review these, where a test reached no verdict",
                        reports.stream()
                                .filter(report -> !report.flags().isEmpty())
                                .map(Report::student)
                                .toList());
    }

    /** A heading and some students; nothing if there are none. */
    public static String names(String heading, List<Student> students) {
        return students.isEmpty()
                ? ""
                : "\n" + heading + ":\n"
                        + students.stream()
                                .limit(MOST_NAMES)
                                .map(student -> "  " + PlainText.visible(student.name()) + "\n")
                                .collect(Collectors.joining())
                        + (students.size() > MOST_NAMES ? "  and " + (students.size() - MOST_NAMES) + " more\n" : "");
    }

    /** A heading and every notice, with those that say the same on one line; nothing if there are none. */
    public static String notices(String heading, List<Roster.Notice> notices) {
        StringBuilder text = new StringBuilder(notices.isEmpty() ? "" : "\n" + heading + ":\n");
        notices.stream()
                .collect(Collectors.groupingBy(
                        Roster.Notice::text,
                        LinkedHashMap::new,
                        Collectors.mapping(Roster.Notice::subject, Collectors.joining("; "))))
                .forEach((said, subjects) -> text.append("  " + PlainText.visible(subjects + ": " + said) + "\n"));
        return text.toString();
    }

    /** One line on a solution, and one for each test that it does not pass. */
    public static String ofSolution(String label, Report report) {
        StringBuilder text = new StringBuilder(PlainText.visible(label) + ": " + Spreadsheet.number(report.score())
                + " of " + Spreadsheet.number(report.assignment().maximum()) + "\n");
        for (Mark mark : report.marks()) {
            Finding finding = mark.finding();
            if (!finding.isPassed() && finding.status() != Finding.Status.SKIPPED) {
                text.append("  " + PlainText.visible(mark.test().name()) + ": " + finding.reason() + "\n");
            }
        }
        return text.toString();
    }
}
