package lockstep.page;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.check.Counterexample;
import lockstep.check.Verdict;
import lockstep.check.search.Outcome;
import lockstep.frames.TraceFrames;
import lockstep.ordering.FenceReview;
import lockstep.report.Variable;
import lockstep.report.VerdictReport;
import lockstep.source.Excerpts;
import lockstep.text.Wording;

/** A verdict: a counterexample to play, or else the bounds and the outcomes. */
public final class CheckPage {
    private static final int MOST_OUTCOMES = 500;
    private static final int LONGEST_OUTPUT = 1000;

    private CheckPage() {}

    /** {@code frames} is from {@link TraceFrames}, and {@code replay} as for {@link VerdictReport#textWithAdvice}. */
    public static String of(
            String title, VerdictReport report, String frames, Function<Counterexample, String> replay) {
        Verdict verdict = report.verdict();
        List<Outcome> outcomes =
                report.scenario().test().isPresent() || !frames.isEmpty() ? List.of() : report.sortedOutcomes();
        Map<String, Object> values = new HashMap<>();
        values.put("title", title);
        values.put("status", verdict.isVerified() ? "passed" : frames.isEmpty() ? "inconclusive" : "failed");
        values.put(
                "lead",
                verdict.counterexample()
                        .map(found -> VerdictReport.headline(found.violation()))
                        .orElseGet(() -> report.text().lines().findFirst().orElseThrow()));
        values.put(
                "notes",
                Stream.of(
                                report.hint(),
                                report.trial()
                                        .map(tried -> tried.text(Optional.empty()))
                                        .orElse(""),
                                report.synchronisation(),
                                "Bounds: " + report.bounds() + ".")
                        .filter(note -> !note.isEmpty())
                        .toList());
        values.put("story", frames);
        values.put("table", report.table());
        values.put("fences", report.fences().map(FenceReview::text).orElse(""));
        values.put("replay", verdict.counterexample().map(replay).orElse(""));
        values.put(
                "count",
                outcomes.isEmpty()
                        ? ""
                        : (verdict.outcomes().isComplete() ? "" : "At least ")
                                + Wording.count(outcomes.size(), "outcome")
                                + (outcomes.size() > MOST_OUTCOMES ? ", of which the first " + MOST_OUTCOMES : ""));
        values.put("names", report.variables().stream().map(Variable::name).toList());
        values.put(
                "outcomes",
                outcomes.stream()
                        .limit(MOST_OUTCOMES)
                        .map(outcome -> row(outcome, report.variables()))
                        .toList());
        return new Page("check.html").with(values);
    }

    private static Map<String, Object> row(Outcome outcome, List<Variable> variables) {

        return Map.of(
                "exit",
                outcome.status(),
                "values",
                IntStream.range(0, variables.size())
                        .mapToObj(i -> variables.get(i).text(outcome.values().get(i)))
                        .toList(),
                "output",
                Excerpts.of(outcome.text(), LONGEST_OUTPUT));
    }
}
