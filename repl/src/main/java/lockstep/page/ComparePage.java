package lockstep.page;

import java.util.List;
import java.util.Map;
import lockstep.compare.Contest;
import lockstep.compare.Score;
import lockstep.report.ComparisonReport;
import lockstep.report.Json;
import lockstep.text.PlainText;
import lockstep.text.Wording;

/** Locks side by side: cost, traffic and fairness against cores, and the table beneath. */
public final class ComparePage {
    private ComparePage() {}

    public static String of(ComparisonReport report) {
        List<Score> scores = report.scores();
        Contest first = scores.get(0).contest();
        List<Map<String, Object>> points = scores.stream()
                .filter(Score.Measured.class::isInstance)
                .map(Score.Measured.class::cast)
                .map(score -> Map.<String, Object>of(
                        "lock",
                        score.contest().name(),
                        "cores",
                        score.contest().machine().cores(),
                        "cost",
                        score.cyclesPerAcquire(),
                        "traffic",
                        score.transfersPerAcquire(),
                        "fairness",
                        score.fairness()))
                .toList();
        return new Page("compare.html")
                .with(Map.of(
                        "title",
                        "Locks, side by side",
                        "lead",
                        "Each thread holds the lock for " + Wording.count(first.critical(), "cycle")
                                + ", and works alone for " + PlainText.grouped(first.think()) + " between turns; model "
                                + first.machine().model().label() + ".",
                        "points",
                        Json.compact(points),
                        "explanation",
                        report.explanation(),
                        "headings",
                        ComparisonReport.HEADINGS,
                        "rows",
                        scores.stream()
                                .map(score -> Map.of(
                                        "cells",
                                        ComparisonReport.cells(score, "-"),
                                        "failure",
                                        score instanceof Score.Failed failed ? "failed: " + failed.reason() : ""))
                                .toList()));
    }
}
