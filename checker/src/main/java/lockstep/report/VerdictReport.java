package lockstep.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import lockstep.check.Verdict;
import lockstep.check.property.Violation;
import lockstep.check.scenario.LockTest;
import lockstep.check.scenario.Scenario;
import lockstep.check.trace.Schedule;
import lockstep.text.PlainText;
import lockstep.text.Wording;

/** The result of a check, as text and as JSON. Fields may be added to the JSON, but never renamed or removed. */
public record VerdictReport(Scenario question, Verdict verdict, List<Variable> variables) {
    public static final String ADVICE_ON_LIMITS = "Try fewer threads or rounds, or a larger --max-states.\n";

    private static final int FORMAT = 1;
    private static final int MOST_OUTCOMES = 20;

    /** The text, and what to try next. {@code replay} makes the command that replays a schedule. */
    public String textWithAdvice(Function<Schedule, String> replay) {
        return text()
                + verdict.counterexample()
                        .map(found -> "Replay it with:\n  " + replay.apply(found.schedule()) + "\n")
                        .orElse(verdict.isVerified() ? "" : ADVICE_ON_LIMITS);
    }

    public String text() {
        if (verdict.counterexample().isPresent()) {
            Verdict.Counterexample found = verdict.counterexample().get();

            return sentence(found.violation()) + "\n" + new InterleavingText(question.program()).of(found.moments())
                    + "\n" + hint();
        }
        if (verdict.cutShort().isPresent()) {
            return "inconclusive: " + verdict.cutShort().get() + ".\nNo violation was found in the "
                    + PlainText.grouped(verdict.states())
                    + " states visited, or in random schedules, but that is no proof.\n";
        }
        return "verified: " + PlainText.grouped(verdict.states()) + " states, and no violation in any.\nBounds: "
                + bounds()
                + ".\n"
                + caveat()
                + (question.lock().isPresent() ? "" : outcomes());
    }

    /** A line on what a proof does not show, if that needs saying; else "". */
    public String caveat() {
        boolean hasRiscV = question.program().code().instructions().stream()
                .anyMatch(each -> each.isWritten() && each.spelling().isRiscV());
        return hasRiscV && verdict.isVerified()
                ? "Real RISC-V hardware reorders more than tso does, so this does not show"
                        + " that your fences are enough there.\n"
                : "";
    }

    /** A line on how to mend the violation, if anything is known; else "". */
    public String hint() {
        return verdict.counterexample()
                        .filter(Verdict.Counterexample::holdsWithoutBuffers)
                        .isPresent()
                ? "It holds under sc, so a fence is missing: a load went ahead of a store that was still buffered.\n"
                : "";
    }

    /** The first line of a violation's report. */
    public static String sentence(Violation violation) {
        return "violation (" + violation.kind().label() + "): "
                + PlainText.visible(violation.sentence()).replaceFirst("\\.$", "") + ".\n";
    }

    public String json() {
        return Json.object(json -> {
            json.writeNumberField("format", FORMAT);
            json.writeStringField(
                    "verdict",
                    verdict.isVerified()
                            ? "verified"
                            : verdict.counterexample().isPresent() ? "violation" : "inconclusive");
            json.writeStringField("model", question.model().label());
            json.writeNumberField("states", verdict.states());
            json.writeStringField("bounds", bounds());
            if (verdict.counterexample().isPresent()) {
                Verdict.Counterexample found = verdict.counterexample().get();
                json.writeObjectFieldStart("violation");
                json.writeStringField("kind", found.violation().kind().label());
                json.writeStringField("message", found.violation().sentence());
                json.writeStringField("schedule", found.schedule().token());
                json.writeBooleanField("holds_under_sc", found.holdsWithoutBuffers());
                json.writeEndObject();
            } else {
                json.writeNullField("violation");
            }
            json.writeArrayFieldStart("outcomes");
            for (Verdict.Outcome outcome : sortedOutcomes()) {
                json.writeStartObject();
                json.writeStringField("stdout", outcome.text());
                json.writeNumberField("status", outcome.status());
                Json.writeValues(json, variables, outcome.values());
                json.writeEndObject();
            }
            json.writeEndArray();
        });
    }

    public String bounds() {
        StringJoiner bounds = new StringJoiner("; ");
        question.launch().threads().ifPresent(count -> bounds.add(Wording.count(count, "thread")));
        question.lock().ifPresent(lock -> bounds.add("each takes the lock 0 to " + lock.rounds() + " times"));
        bounds.add(
                question.cores() == Scenario.A_CORE_EACH
                        ? "a core for each thread"
                        : Wording.count(question.cores(), "core"));
        bounds.add("model " + question.model().label()
                + (question.model().buffersStores()
                        ? ", with store buffers of " + question.storeBuffer() + " entries"
                        : ""));
        question.lock().filter(LockTest::demandsFairness).ifPresent(lock -> bounds.add("waiting is bounded"));
        return question.findsRaces() ? bounds.add("no data race").toString() : bounds.toString();
    }

    private String outcomes() {
        List<Verdict.Outcome> outcomes = sortedOutcomes();
        if (outcomes.isEmpty()) {
            return "The program never ends.\n";
        }
        StringBuilder text = new StringBuilder(
                outcomes.size() == 1
                        ? "Every interleaving ends the same way:\n"
                        : "There are " + outcomes.size() + " outcomes, so the result depends on the interleaving:\n");
        for (Verdict.Outcome outcome : outcomes.subList(0, Math.min(outcomes.size(), MOST_OUTCOMES))) {
            text.append("  status ").append(outcome.status());
            for (int i = 0; i < variables.size(); i++) {
                text.append(", ")
                        .append(variables.get(i).name())
                        .append(" = ")
                        .append(Variable.text(outcome.values().get(i)));
            }
            text.append(
                            outcome.output().isEmpty()
                                    ? ""
                                    : ", output \""
                                            + PlainText.visible(outcome.text().replace("\n", "\\n")) + "\"")
                    .append('\n');
        }
        return text
                + (outcomes.size() > MOST_OUTCOMES
                        ? "  and " + (outcomes.size() - MOST_OUTCOMES) + " more, which --json lists\n"
                        : "");
    }

    public List<Verdict.Outcome> sortedOutcomes() {
        return verdict.outcomes().stream()
                .sorted(Comparator.comparingInt(Verdict.Outcome::status)
                        .thenComparing(Verdict.Outcome::output)
                        .thenComparing(
                                outcome -> outcome.values().stream()
                                        .flatMap(List::stream)
                                        .toArray(Long[]::new),
                                Arrays::compare))
                .toList();
    }
}
