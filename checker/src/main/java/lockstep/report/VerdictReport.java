package lockstep.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import lockstep.check.Counterexample;
import lockstep.check.Verdict;
import lockstep.check.property.Violation;
import lockstep.check.scenario.LockTest;
import lockstep.check.scenario.Scenario;
import lockstep.check.search.Outcome;
import lockstep.link.Symbols;
import lockstep.memory.AddressSpace;
import lockstep.text.PlainText;
import lockstep.text.Wording;

/** The result of a check, as text and as JSON. Fields may be added to the JSON, but never renamed or removed. */
public record VerdictReport(Scenario scenario, Verdict verdict, List<Variable> variables) {
    public static final String ADVICE_ON_LIMITS = "Try fewer threads or rounds, or a larger --max-states.\n";

    private static final int FORMAT = 1;
    private static final int MOST_OUTCOMES = 20;
    private static final int MOST_WORDS = 12;

    /** The text, and what to try next. {@code replay} makes the command that replays a counterexample. */
    public String textWithAdvice(Function<Counterexample, String> replay) {
        return text()
                + verdict.counterexample()
                        .map(found -> "Replay it with:\n  " + replay.apply(found) + "\n")
                        .orElse(verdict.isVerified() ? "" : ADVICE_ON_LIMITS);
    }

    public String text() {
        if (verdict.counterexample().isPresent()) {
            Counterexample found = verdict.counterexample().get();

            return sentence(found.violation()) + "\n" + new InterleavingText(scenario.program()).of(found.events())
                    + "\n" + hint() + synchronisation();
        }
        if (verdict.cutShort().isPresent()) {
            return "inconclusive: " + verdict.cutShort().get() + ".\nNo violation was found in the "
                    + PlainText.grouped(verdict.states())
                    + " states visited, or in random schedules, but that is no proof.\n" + hint();
        }
        return "verified: " + PlainText.grouped(verdict.states()) + " states, and no violation in any.\nBounds: "
                + bounds()
                + ".\n"
                + caveat() + synchronisation() + (scenario.lock().isPresent() ? "" : outcomes());
    }

    /** A line on what a proof does not show, if that needs saying; else "". */
    public String caveat() {
        boolean hasRiscV = scenario.program().code().instructions().stream()
                .anyMatch(each -> each.isWritten() && each.spelling().isRiscV());
        return hasRiscV && verdict.isVerified()
                ? "Real RISC-V hardware reorders more than tso does, so this does not show"
                        + " that your fences are enough there.\n"
                : "";
    }

    /** A line for each thing that is known of how to mend the program. */
    public String hint() {
        boolean lacksFence = verdict.counterexample()
                .filter(Counterexample::holdsWithoutBuffers)
                .isPresent();
        return (lacksFence
                        ? "It holds under sc, so a fence is missing: a load went ahead of a store that was"
                                + " still buffered.\n"
                        : "")
                + verdict.notes()
                        .unsetRegister()
                        .filter(any -> !verdict.isVerified())
                        .map(use -> PlainText.visible(use) + ", and a caller may leave anything there.\n")
                        .orElse("");
    }

    /** What is no violation, but probably a mistake; or "". */
    public String warnings() {
        return scenario.lock()
                .filter(lock -> verdict.isVerified() && verdict.notes().ignoresLock())
                .map(lock -> scenario.program().code().instructionAt(lock.acquire()))
                .filter(entry -> !entry.inLibrary())
                .map(entry ->
                        "warning: the routines never touch 'lock', their first argument, so all such locks are one\n")
                .orElse("");
    }

    /** A line that lists the words which a search for races took as synchronisation; or "". */
    public String synchronisation() {
        if (!scenario.findsRaces() || scenario.lock().isPresent()) {
            return "";
        }
        Symbols symbols = scenario.program().symbols();
        List<Long> words = verdict.notes().synchronisation();
        List<String> names = new ArrayList<>(words.stream()
                .filter(word -> symbols.containing(word).isPresent()
                        || (scenario.program().layout().hasCells() && word < AddressSpace.HEAP_LIMIT))
                .limit(MOST_WORDS)
                .map(symbols::describe)
                .toList());
        int rest = words.size() - names.size();
        if (rest > 0) {
            names.add(Wording.count(rest, names.size() == MOST_WORDS ? "more word" : "word")
                    + (names.size() == MOST_WORDS ? "" : " of the heap or a stack"));
        }
        return "Taken as synchronisation: "
                + (names.isEmpty() ? "nothing" : PlainText.visible(String.join(", ", names))) + ".\n";
    }

    /** The first line of a violation's report. */
    public static String sentence(Violation violation) {
        return "violation (" + violation.kind() + "): "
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
            json.writeStringField("model", scenario.model().label());
            json.writeNumberField("states", verdict.states());
            json.writeStringField("bounds", bounds());
            if (verdict.counterexample().isPresent()) {
                Counterexample found = verdict.counterexample().get();
                json.writeObjectFieldStart("violation");
                json.writeStringField("kind", found.violation().kind());
                json.writeStringField("message", found.violation().sentence());
                json.writeStringField("schedule", found.schedule().token());
                json.writeBooleanField("holds_under_sc", found.holdsWithoutBuffers());
                json.writeEndObject();
            } else {
                json.writeNullField("violation");
            }
            if (scenario.findsRaces()) {
                json.writeArrayFieldStart("synchronisation");
                for (long word : verdict.notes().synchronisation()) {
                    json.writeString(scenario.program().symbols().describe(word));
                }
                json.writeEndArray();
            }
            json.writeBooleanField(
                    "outcomes_complete",
                    verdict.isVerified() && verdict.outcomes().isComplete());
            json.writeArrayFieldStart("outcomes");
            for (Outcome outcome : sortedOutcomes()) {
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
        scenario.launch().threads().ifPresent(count -> bounds.add(Wording.count(count, "thread")));
        scenario.lock().ifPresent(lock -> bounds.add("each takes the lock 0 to " + lock.rounds() + " times"));
        bounds.add(
                scenario.cores() == Scenario.A_CORE_EACH
                        ? "a core for each thread"
                        : Wording.count(scenario.cores(), "core"));
        bounds.add("model " + scenario.model().label()
                + (scenario.model().buffersStores()
                        ? ", with store buffers of " + scenario.storeBuffer() + " entries"
                        : ""));
        scenario.lock().filter(LockTest::demandsFairness).ifPresent(lock -> bounds.add("waiting is bounded"));
        if (verdict.notes().readsClock()) {
            bounds.add("clocks read 0");
        }
        return scenario.findsRaces() ? bounds.add("no data race").toString() : bounds.toString();
    }

    private String outcomes() {
        List<Outcome> outcomes = sortedOutcomes();
        boolean isComplete = verdict.outcomes().isComplete();
        if (outcomes.isEmpty()) {
            return isComplete
                    ? "The program never ends.\n"
                    : "The program prints too much for its outcomes to be listed.\n";
        }
        StringBuilder text = new StringBuilder(
                outcomes.size() == 1 && isComplete
                        ? "Every interleaving ends the same way:\n"
                        : "There are " + (isComplete ? "" : "at least ") + outcomes.size()
                                + " outcomes, so the result depends on the interleaving:\n");
        for (Outcome outcome : outcomes.subList(0, Math.min(outcomes.size(), MOST_OUTCOMES))) {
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
        if (!isComplete) {
            return text + "  and more, of which --json lists many\n";
        }
        return text
                + (outcomes.size() > MOST_OUTCOMES
                        ? "  and " + (outcomes.size() - MOST_OUTCOMES) + " more, which --json lists\n"
                        : "");
    }

    public List<Outcome> sortedOutcomes() {
        return verdict.outcomes().list().stream()
                .sorted(Comparator.comparingInt(Outcome::status)
                        .thenComparing(Outcome::output)
                        .thenComparing(
                                outcome -> outcome.values().stream()
                                        .flatMap(List::stream)
                                        .toArray(Long[]::new),
                                Arrays::compare))
                .toList();
    }
}
