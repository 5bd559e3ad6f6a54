package lockstep.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import lockstep.compare.Contest;
import lockstep.compare.Score;
import lockstep.compare.TtasLoss;
import lockstep.text.PlainText;
import lockstep.text.Table;
import lockstep.text.Wording;
import lockstep.text.Wrapping;

/** The scores of {@code lockstep compare}, as a table with a chart, and as CSV. */
public record ComparisonReport(List<Score> scores, List<TtasLoss> ttasLosses) {
    public static final List<String> HEADINGS =
            List.of("lock", "cores", "threads", "cycles/acquire", "transfers/acquire", "fairness", "overtaken");
    private static final String CSV_HEADINGS =
            "lock,cores,threads,cycles_per_acquire,transfers_per_acquire,fairness,max_overtaken";
    private static final int LONGEST_BAR = 50;

    public String text() {
        return table()
                + chart()
                + explanation().stream()
                        .map(paragraph -> "\n" + Wrapping.lines(paragraph))
                        .collect(Collectors.joining());
    }

    /** Paragraphs on the results that go against what a textbook leads one to expect; often none. */
    public List<String> explanation() {
        return TtasLossText.paragraphs(ttasLosses);
    }

    public boolean hasFailure() {
        return scores.stream().anyMatch(Score.Failed.class::isInstance);
    }

    public String table() {
        Table table = new Table(HEADINGS);
        for (Score score : scores) {
            String note = score instanceof Score.Failed failed ? "FAILED: " + PlainText.visible(failed.reason()) : "";
            table.add(cells(score, "-"), note);
        }
        return table.toString();
    }

    /**
     * A lock's name is a symbol, so no cell needs quotes or can be taken for a formula. A failure has empty figures.
     */
    public String csv() {
        return scores.stream()
                .map(score -> String.join(",", cells(score, "")) + "\n")
                .collect(Collectors.joining("", CSV_HEADINGS + "\n", ""));
    }

    /** A row of the table. A failure has {@code none} for its figures. */
    public static List<String> cells(Score score, String none) {
        Contest contest = score.contest();
        List<String> cells = new ArrayList<>(List.of(
                contest.name(), Integer.toString(contest.machine().cores()), Integer.toString(contest.threads())));
        cells.addAll(
                score instanceof Score.Measured measured
                        ? List.of(
                                String.format(Locale.ROOT, "%.1f", measured.cyclesPerAcquire()),
                                String.format(Locale.ROOT, "%.2f", measured.transfersPerAcquire()),
                                String.format(Locale.ROOT, "%.3f", measured.fairness()),
                                Long.toString(measured.mostOvertaken()))
                        : List.of(none, none, none, none));
        return cells;
    }

    /** A bar for each lock, on the machine with most cores. */
    private String chart() {
        int cores = scores.stream()
                .mapToInt(score -> score.contest().machine().cores())
                .max()
                .orElse(0);
        List<Score.Measured> bars = scores.stream()
                .filter(score -> score instanceof Score.Measured
                        && score.contest().machine().cores() == cores)
                .map(Score.Measured.class::cast)
                .toList();
        double dearest = bars.stream()
                .mapToDouble(Score.Measured::cyclesPerAcquire)
                .max()
                .orElse(1);
        int width = bars.stream()
                .mapToInt(bar -> bar.contest().name().length())
                .max()
                .orElse(0);
        StringBuilder text = new StringBuilder("\ncycles per acquisition on " + Wording.count(cores, "core") + "\n");
        for (Score.Measured bar : bars) {
            text.append("  " + PlainText.left(bar.contest().name(), width) + " ");
            text.append("#".repeat((int) Math.ceil(bar.cyclesPerAcquire() / dearest * LONGEST_BAR)));
            text.append(" " + PlainText.grouped(Math.round(bar.cyclesPerAcquire())) + "\n");
        }
        return bars.isEmpty() ? "" : text.toString();
    }
}
