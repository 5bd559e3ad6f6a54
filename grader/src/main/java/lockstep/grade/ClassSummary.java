package lockstep.grade;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import lockstep.assignment.Assignment;
import lockstep.roster.Roster;
import lockstep.roster.Spreadsheet;
import lockstep.roster.Student;
import lockstep.text.PlainText;

/** How a class did: the scores, and which tests fail and how. */
public final class ClassSummary {
    private static final int MOST_NAMES = 10;
    private static final int COUNT_WIDTH = 6;

    private ClassSummary() {}

    public static String of(ClassResults results) {
        Assignment assignment = results.assignment();
        StringBuilder text =
                new StringBuilder(PlainText.visible(assignment.title()) + ": " + results.headline() + "\n");
        for (int test = 0; test < assignment.tests().size(); test++) {
            text.append("\n" + PlainText.visible(assignment.tests().get(test).name()) + ": " + results.passes(test)
                    + " passed\n");
            for (ClassResults.Group failure : results.failures(test)) {
                text.append(PlainText.right(String.valueOf(failure.reports().size()), COUNT_WIDTH) + "  "
                        + failure.label() + "\n");
            }
        }
        return text
                + names(
                        "Review these, where a test reached no verdict",
                        results.needingReview().stream().map(Report::student).toList());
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
