package lockstep.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import lockstep.check.Counterexample;
import lockstep.check.Verdict;
import lockstep.check.scenario.Scenario;
import lockstep.check.search.Outcome;
import lockstep.check.search.Shortfall;
import lockstep.ordering.FenceReview;

/** The result of a check as JSON. Fields may be added, but never renamed or removed. */
final class VerdictJson {
    private static final int FORMAT = 1;

    private final VerdictReport report;
    private final Scenario scenario;
    private final Verdict verdict;

    VerdictJson(VerdictReport report) {
        this.report = report;
        this.scenario = report.scenario();
        this.verdict = report.verdict();
    }

    String text() {
        return Json.object(json -> {
            json.writeNumberField("format", FORMAT);
            json.writeStringField(
                    "verdict",
                    verdict.isVerified()
                            ? "verified"
                            : verdict.counterexample().isPresent() ? "violation" : "inconclusive");
            json.writeStringField("model", scenario.model().label());
            json.writeNumberField("states", verdict.states());
            json.writeStringField("bounds", report.bounds());
            if (verdict.counterexample().isPresent()) {
                Counterexample found = verdict.counterexample().get();
                json.writeObjectFieldStart("violation");
                json.writeStringField("kind", found.violation().kind());
                json.writeStringField("message", found.violation().sentence());
                json.writeStringField("schedule", found.schedule().token());
                json.writeBooleanField("holds_under_sc", found.holdsWithoutBuffers());
                json.writeBooleanField("needs_spurious_wakeup", found.schedule().hasSpuriousWakeUp());
                json.writeEndObject();
            } else {
                json.writeNullField("violation");
            }
            json.writeFieldName("holds_under_rvwmo");
            if (report.holdsUnderRvwmo().isPresent()) {
                json.writeBoolean(report.holdsUnderRvwmo().get());
            } else {
                json.writeNull();
            }
            if (report.fences().isPresent()) {
                writeFences(json, report.fences().get());
            }
            writeCovered(json);
            if (scenario.findsRaces()) {
                json.writeArrayFieldStart("synchronisation");
                for (long word : verdict.synchronisation()) {
                    json.writeString(scenario.program().symbols().describe(word));
                }
                json.writeEndArray();
            }
            json.writeBooleanField(
                    "outcomes_complete",
                    verdict.isVerified() && verdict.outcomes().isComplete());
            json.writeArrayFieldStart("outcomes");
            for (Outcome outcome : report.sortedOutcomes()) {
                json.writeStartObject();
                json.writeStringField("stdout", outcome.text());
                json.writeNumberField("status", outcome.status());
                Json.writeValues(json, report.variables(), outcome.values());
                json.writeEndObject();
            }
            json.writeEndArray();
        });
    }

    private static void writeFences(JsonGenerator json, FenceReview review) throws IOException {
        json.writeArrayFieldStart("fences");
        for (FenceReview.Finding finding : review.findings()) {
            json.writeStartObject();
            json.writeStringField("file", finding.site().line().file());
            json.writeNumberField("line", finding.site().line().number());
            json.writeStringField("instruction", finding.site().text());
            json.writeStringField("need", finding.need());
            json.writeArrayFieldStart("weaker");
            for (String other : finding.weaker()) {
                json.writeString(other);
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void writeCovered(JsonGenerator json) throws IOException {
        json.writeFieldName("covered");
        if (verdict.shortfall().isEmpty()) {
            json.writeNull();
            return;
        }
        Shortfall shortfall = verdict.shortfall().get();
        json.writeStartObject();
        json.writeFieldName("preemptions");
        if (shortfall.preemptions().isPresent()) {
            json.writeNumber(shortfall.preemptions().getAsInt());
        } else {
            json.writeNull();
        }
        json.writeNumberField("random_schedules", shortfall.schedules());
        json.writeEndObject();
    }
}
