package lockstep.page;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lockstep.assignment.TestCase;
import lockstep.grade.Finding;
import lockstep.grade.Mark;
import lockstep.grade.Report;
import lockstep.roster.Spreadsheet;

/** What a student is told. A test that is withheld shows nothing, not even in the total. */
public final class FeedbackPage {
    private final Page page = new Page("feedback.html");
    private final boolean reveals;

    /** {@code reveals} shows the tests that wait for the due date or for publication. */
    public FeedbackPage(boolean reveals) {
        this.reveals = reveals;
    }

    public String of(Report report) {
        List<Map<String, Object>> tests = new ArrayList<>();
        BigDecimal score = BigDecimal.ZERO;
        BigDecimal maximum = BigDecimal.ZERO;
        for (Mark mark : report.marks()) {
            TestCase test = mark.test();
            Finding finding = mark.finding();
            if (test.visibility() == TestCase.Visibility.VISIBLE
                    || (reveals && test.visibility() != TestCase.Visibility.HIDDEN)) {
                score = score.add(mark.points());
                maximum = maximum.add(test.points());
                tests.add(Map.of(
                        "name",
                        test.name(),
                        "score",
                        Spreadsheet.number(mark.points()),
                        "maximum",
                        Spreadsheet.number(test.points()),
                        "status",
                        finding.status().label(),
                        "reason",
                        finding.status() == Finding.Status.FAILED ? finding.reason() : "",
                        "hint",
                        mark.hint(),
                        "detail",
                        finding.detail().stripTrailing(),
                        "story",
                        finding.frames()));
            }
        }
        int withheld = report.findings().size() - tests.size();
        return page.with(Map.of(
                "title",
                report.assignment().title(),
                "student",
                report.student().name(),
                "score",
                Spreadsheet.number(score),
                "maximum",
                Spreadsheet.number(maximum),
                "remarks",
                report.remarks(),
                "tests",
                tests,
                "withheld",
                withheld == 0 ? "" : withheld == 1 ? "One more test is" : withheld + " more tests are"));
    }
}
