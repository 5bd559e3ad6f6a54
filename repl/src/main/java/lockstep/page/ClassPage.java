package lockstep.page;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lockstep.grade.ClassResults;
import lockstep.grade.Report;
import lockstep.grade.Results;
import lockstep.roster.Roster;
import lockstep.roster.Spreadsheet;

/** What a teacher is shown of a whole class. It lies beside the grades, and links to each student's feedback. */
public final class ClassPage {
    /** If the class has more different scores than this, they are shown in bands. */
    private static final int MOST_BARS = 16;

    private static final int BANDS = 10;
    private static final int PERCENT = 100;

    private final ClassResults results;

    private ClassPage(ClassResults results) {
        this.results = results;
    }

    /**
     * Makes the page.
     *
     * @param notices on how the submissions were told apart
     * @param withheld on those who have no mark in the gradebook
     */
    public static String of(ClassResults results, List<Roster.Notice> notices, List<Roster.Notice> withheld) {
        ClassPage page = new ClassPage(results);
        List<Map<String, Object>> review = page.review(notices, withheld);
        return new Page("class.html")
                .with(Map.of(
                        "title", results.assignment().title(),
                        "headline", results.headline(),
                        "review", review,
                        "spread", page.spread(),
                        "tests",
                                IntStream.range(0, results.assignment().tests().size())
                                        .mapToObj(page::test)
                                        .toList()));
    }

    private List<Map<String, Object>> review(List<Roster.Notice> notices, List<Roster.Notice> withheld) {
        List<Map<String, Object>> rows = new ArrayList<>();
        for (Report report : results.needingReview()) {
            rows.add(row(report.student().name(), Results.pageOf(report.student()), String.join("; ", report.flags())));
        }
        withheld.forEach(notice -> rows.add(row(notice.subject(), "", "no mark in the gradebook: " + notice.text())));
        notices.forEach(notice -> rows.add(row(notice.subject(), "", notice.text())));
        return rows;
    }

    private static Map<String, Object> row(String name, String link, String why) {
        return Map.of("name", name, "link", link, "why", why);
    }

    /** The highest scores first. */
    private List<Map<String, Object>> spread() {
        NavigableMap<BigDecimal, List<Report>> bars = by(Report::score);
        boolean isBanded = bars.size() > MOST_BARS;
        NavigableMap<BigDecimal, List<Report>> shown = isBanded ? by(this::bandOf) : bars;
        int longest = shown.values().stream().mapToInt(List::size).max().orElse(1);
        return shown.descendingMap().entrySet().stream()
                .map(bar -> Map.of(
                        "score",
                        (isBanded && !isFull(bar.getKey()) ? "from " : "") + Spreadsheet.number(bar.getKey()),
                        "count",
                        bar.getValue().size(),
                        "share",
                        PERCENT * bar.getValue().size() / longest,
                        "students",
                        links(bar.getValue())))
                .toList();
    }

    private NavigableMap<BigDecimal, List<Report>> by(Function<Report, BigDecimal> score) {
        return results.reports().stream().collect(Collectors.groupingBy(score, TreeMap::new, Collectors.toList()));
    }

    private boolean isFull(BigDecimal score) {
        return score.compareTo(results.assignment().maximum()) == 0;
    }

    /** Where the band starts that a score is in. */
    private BigDecimal bandOf(Report report) {
        BigDecimal width = results.assignment().maximum().divide(BigDecimal.valueOf(BANDS));
        return report.score().divideToIntegralValue(width).multiply(width);
    }

    private Map<String, Object> test(int test) {
        List<Map<String, Object>> failures = new ArrayList<>();
        for (ClassResults.Group failure : results.failures(test)) {
            for (ClassResults.Group cause : results.causes(test, failure)) {
                failures.add(Map.of(
                        "kind", failure.label(),
                        "cause", cause.label(),
                        "count", cause.reports().size(),
                        "students", links(cause.reports())));
            }
        }
        return Map.of(
                "name",
                results.assignment().tests().get(test).name(),
                "passed",
                results.passes(test),
                "share",
                PERCENT * results.passes(test) / results.reports().size(),
                "failures",
                failures);
    }

    private static List<Map<String, Object>> links(List<Report> reports) {
        return reports.stream()
                .map(report -> row(report.student().name(), Results.pageOf(report.student()), ""))
                .toList();
    }
}
