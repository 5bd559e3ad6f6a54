package lockstep.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import lockstep.check.Counterexample;
import lockstep.check.Verdict;
import lockstep.check.property.Violation;
import lockstep.check.scenario.PrimitiveTest;
import lockstep.check.scenario.Scenario;
import lockstep.check.search.Outcome;
import lockstep.check.search.Shortfall;
import lockstep.check.space.Observed;
import lockstep.check.space.Settings;
import lockstep.interleaving.KnownBug;
import lockstep.link.Symbols;
import lockstep.memory.AddressSpace;
import lockstep.ordering.FenceReview;
import lockstep.ordering.WeakTrial;
import lockstep.sanitize.Frames;
import lockstep.sanitize.SanitizerOptions;
import lockstep.source.Plurals;
import lockstep.text.PlainText;
import lockstep.text.Wording;
import lockstep.text.Wrapping;

/**
 * The result of a check, in words.
 *
 * @param trial what came of trying the same under {@code rvwmo}, if that was done
 */
public record VerdictReport(
        Scenario scenario,
        Settings.Progress demands,
        Verdict verdict,
        List<Variable> variables,
        Optional<WeakTrial> trial,
        Optional<FenceReview> fences) {
    public static final String ADVICE_ON_LIMITS =
            "Try fewer threads, fewer rounds of their loops, or a larger --max-states.\n";

    private static final int MOST_OUTCOMES = 20;
    private static final int MOST_WORDS = 12;

    /**
     * The text, and what to try next.
     *
     * @param replay makes the command that replays a counterexample
     * @param weakCheck the command for the same check under {@code rvwmo}
     */
    public String textWithAdvice(Function<Counterexample, String> replay, String weakCheck) {
        return text(Optional.of(weakCheck))
                + verdict.counterexample()
                        .map(found -> "Replay it with:\n  " + replay.apply(found) + "\n")
                        .orElse(verdict.isVerified() ? "" : ADVICE_ON_LIMITS);
    }

    public String text() {
        return text(Optional.empty());
    }

    private String text(Optional<String> weakCheck) {
        if (verdict.counterexample().isPresent()) {
            Counterexample found = verdict.counterexample().get();

            ReplayText story = ReplayText.of(scenario.program(), found);
            return Wrapping.lines(headline(found.violation())) + "\n" + story.table(ReplayText.FEW_ROWS) + "\n"
                    + (story.waiters().isEmpty() ? "" : story.waiters() + "\n")
                    + Wrapping.lines(hint() + synchronisation());
        }
        if (verdict.shortfall().isPresent()) {
            return inconclusive(verdict.shortfall().get()) + hint();
        }
        return "verified: " + Wording.count(verdict.states(), "state") + ", and no violation in any.\nBounds: "
                + bounds()
                + ".\n"
                + synchronisation() + (scenario.test().isPresent() ? "" : outcomes())
                + trial.map(tried -> tried.text(weakCheck)).orElse("")
                + fences.map(FenceReview::text).orElse("");
    }

    private String inconclusive(Shortfall shortfall) {
        String random = PlainText.grouped(shortfall.schedules()) + " random ";
        String covered = shortfall.preemptions().isEmpty()
                ? random + (shortfall.schedules() == 1 ? "schedule" : "schedules")
                : "every schedule with "
                        + (shortfall.preemptions().getAsInt() == 0
                                ? "no preemption"
                                : "up to "
                                        + Wording.count(shortfall.preemptions().getAsInt(), "preemption"))
                        + ", and " + random + (shortfall.schedules() == 1 ? "one" : "ones");
        return "inconclusive: " + Wording.sentence(shortfall.reason()) + "\nNo violation was found in the "
                + Wording.count(verdict.states(), "state") + " visited, but that is no proof.\nCovered: " + covered
                + ".\n"
                + shortfall.size().stream()
                        .map(sentence -> PlainText.visible(sentence) + "\n")
                        .collect(Collectors.joining());
    }

    /** The counterexample's table, or "". */
    public String table() {
        return verdict.counterexample()
                .map(found -> ReplayText.of(scenario.program(), found).table(ReplayText.FEW_ROWS))
                .orElse("");
    }

    /** Whether it verifies under {@code rvwmo}, if that is known. */
    Optional<Boolean> holdsUnderRvwmo() {
        return (scenario.model().isWeak() ? Optional.of(verdict) : trial.map(WeakTrial::verdict))
                .filter(weak -> weak.isVerified() || weak.counterexample().isPresent())
                .map(Verdict::isVerified);
    }

    /** The name of the textbook bug that the counterexample shows, if it does. */
    public Optional<String> cause() {
        return verdict.counterexample().flatMap(found -> {
            if (found.holdsWithoutBuffers() || !found.reorderings().isEmpty()) {
                return Optional.of("a missing fence");
            }
            return ReplayText.of(scenario.program(), found)
                    .pattern()
                    .map(KnownBug::name)
                    .or(() -> Optional.of("a spurious wake-up")
                            .filter(any -> found.schedule().hasSpuriousWakeUp()));
        });
    }

    /** A line for each thing that is known of how to mend the program. */
    public String hint() {
        boolean lacksFence = verdict.counterexample()
                .filter(Counterexample::holdsWithoutBuffers)
                .isPresent();
        boolean isWeak = scenario.isWeak();
        return (lacksFence
                        ? "It holds under sc, so a fence is missing"
                                + (isWeak ? ".\n" : ": a load went ahead of a store that was still buffered.\n")
                        : "")
                + verdict.counterexample()
                        .filter(found -> !lacksFence || !found.reorderings().isEmpty())
                        .map(found -> ReplayText.of(scenario.program(), found).diagnosis())
                        .orElse("")
                + (verdict.counterexample()
                                .filter(found -> found.schedule().hasSpuriousWakeUp())
                                .isPresent()
                        ? "It needs a spurious wake-up, which POSIX and Linux allow: test the condition again"
                                + " after every wait.\n"
                        : "")
                + verdict.counterexample()
                        .flatMap(Counterexample::othersStarve)
                        .map(starve -> starve
                                ? "Both readers and writers can starve.\n"
                                : "For the other kind of caller, waiting is bounded.\n")
                        .orElse("")
                + verdict.counterexample().stream()
                        .flatMap(found -> found.countingLoops().stream())
                        .map(loop -> "To count is no progress: " + PlainText.visible(loop) + ".\n")
                        .collect(Collectors.joining())
                + (neverEnds()
                        ? "No schedule was seen to end. If the program is meant to run for ever, check it with"
                                + " --endless.\n"
                        : "")
                + verdict.observed()
                        .unsetRegister()
                        .filter(any -> !verdict.isVerified())
                        .map(use -> PlainText.visible(use) + ", and a caller may leave anything there.\n")
                        .orElse("");
    }

    private boolean neverEnds() {
        return scenario.test().isEmpty()
                && verdict.outcomes().list().isEmpty()
                && verdict.counterexample()
                        .filter(found -> found.violation().kind().equals(Violation.LIVELOCK))
                        .isPresent();
    }

    /** What is no violation, but probably a mistake; or "". */
    public String warnings() {
        return scenario.test()
                .filter(lock -> verdict.isVerified() && !verdict.observed().has(Observed.Fact.TOUCHES_OBJECT))
                .filter(test -> !test.routine(0).inLibrary())
                .map(test -> "warning: the routines never touch '"
                        + test.primitive().label() + "', their first argument, so all such "
                        + test.primitive().label() + "s are one\n")
                .orElse("");
    }

    /** A line that lists the words which a search for races took as synchronisation; or "". */
    public String synchronisation() {
        if (!scenario.findsRaces() || scenario.test().isPresent()) {
            return "";
        }
        Symbols symbols = scenario.program().symbols();
        List<Long> words = verdict.synchronisation();
        List<String> names = new ArrayList<>(words.stream()
                .filter(word -> symbols.containing(word).isPresent()
                        || (scenario.program().layout().hasCells() && word < AddressSpace.HEAP_LIMIT))
                .limit(MOST_WORDS)
                .map(word -> scenario.program().names().global(word, 0))
                .toList());
        int rest = words.size() - names.size();
        boolean isFull = names.size() == MOST_WORDS;
        if (rest > 0) {
            names.add(Wording.count(rest, isFull ? "more word" : "word") + (isFull ? "" : " of the heap or a stack"));
        }
        return "Taken as synchronisation: "
                + (names.isEmpty() ? "nothing" : PlainText.visible(String.join(", ", new LinkedHashSet<>(names))))
                + ".\n";
    }

    /** A violation with its kind. */
    public static String sentence(Violation violation) {
        return withKind(violation, violation.sentence());
    }

    /** The same, for a report that goes on to say who waits. */
    public static String headline(Violation violation) {
        return withKind(violation, violation.headline());
    }

    private static String withKind(Violation violation, String words) {
        return "violation (" + violation.kind() + "): " + Wording.sentence(PlainText.visible(words)) + "\n";
    }

    public String json() {
        return new VerdictJson(this).text();
    }

    public String bounds() {
        StringJoiner bounds = new StringJoiner("; ");
        scenario.launch()
                .threads()
                .ifPresent(count -> bounds.add(Wording.count(count, scenario.isBare() ? "bare core" : "thread")));
        scenario.test().ifPresent(test -> bounds.add(callsOf(test)));
        if (scenario.program().code().hasI386()) {
            bounds.add("32-bit code gets its arguments on the stack");
        }
        bounds.add(
                scenario.isBare()
                        ? ticks()
                        : scenario.sharesCores() ? Wording.count(scenario.cores(), "core") : "a core for each thread");
        if (scenario.honoursPriorities()) {
            bounds.add("only the most urgent threads run");
        }
        bounds.add("model " + scenario.model().label()
                + (scenario.model().buffersStores()
                        ? ", with store buffers of " + Plurals.count(scenario.storeBuffer(), "entry")
                        : "")
                + (scenario.isWeak()
                        ? " and a window of " + Plurals.count(scenario.window(), "access") + ", past at most "
                                + scenario.guesses() + " guessed " + (scenario.guesses() == 1 ? "branch" : "branches")
                        : ""));
        if (verdict.observed().has(Observed.Fact.FENCES_BY_CALL)) {
            bounds.add("each system call, as in malloc or printf, is a fence");
        }
        if (scenario.isWeak() && scenario.isBare()) {
            bounds.add("an interrupt or a change of a control register is a fence, and a device waits for stores");
        }
        if (scenario.isWeak() && scenario.test().isPresent()) {
            bounds.add("a call's loads and atomics are over before the next call");
        }
        scenario.test().filter(PrimitiveTest::demandsFairness).ifPresent(lock -> bounds.add("waiting is bounded"));
        if (verdict.observed().has(Observed.Fact.USES_CONTRACTS)) {
            bounds.add("the library's routines keep their contracts");
        }
        List<String> ignored = SanitizerOptions.kinds().stream()
                .filter(kind -> !scenario.sanitizer().looksFor().contains(kind))
                .toList();
        if (!ignored.isEmpty()) {
            bounds.add("ignoring " + String.join(", ", ignored));
        }
        if (scenario.sanitizer().looksForAny() && new Frames(scenario.program()).switchesStacks()) {
            bounds.add("frames are not followed, since it switches stacks");
        }
        if (scenario.sanitizer().mindsReuse()
                && verdict.isVerified()
                && verdict.observed().has(Observed.Fact.MAY_REUSE)
                && !verdict.observed().has(Observed.Fact.RULES_OUT_REUSE)) {
            bounds.add("a freed block or a joined thread may not be noticed once its address is reused");
        }
        if (!scenario.wakesSpuriously()) {
            bounds.add("no spurious wake-ups");
        }
        if (demands == Settings.Progress.NONE) {
            bounds.add("deadlock and livelock are not looked for");
        }
        if (demands == Settings.Progress.NO_DEADLOCK) {
            bounds.add("livelock is not looked for");
        }
        if (demands == Settings.Progress.NO_STUCK_THREAD) {
            bounds.add("it may run for ever, if every thread can go on");
        }
        if (scenario.sanitizer().looksForAny() && verdict.observed().has(Observed.Fact.MAPS_STACK)) {
            bounds.add("frames are not followed in a stack of over 8 MiB");
        }
        if (verdict.observed().has(Observed.Fact.TIMES_OUT) && demands == Settings.Progress.NO_DEADLOCK_OR_LIVELOCK) {
            bounds.add("a wait does not time out for ever while other threads could get on");
        }
        if (verdict.observed().has(Observed.Fact.READS_CLOCK)) {
            bounds.add("clocks read 0");
        }
        if (verdict.observed().has(Observed.Fact.OPENS_FILE)) {
            bounds.add("a guest has no files, so opening one fails");
        }
        if (verdict.observed().has(Observed.Fact.COUNTS_PROCESSORS)) {
            bounds.add("the program is told of " + Plurals.count(scenario.processors(), "processor"));
        }
        if (verdict.observed().has(Observed.Fact.PASSES_BAD_ADDRESS)) {
            bounds.add("a system call is given a bad address, and fails with EFAULT");
        }
        return scenario.findsRaces() ? bounds.add("no data race").toString() : bounds.toString();
    }

    private String ticks() {
        if (verdict.observed().has(Observed.Fact.HAS_EVERY_TICK)) {
            return "up to " + Plurals.count(scenario.platform().ticks(), "timer interrupt")
                    + " on each, and more would change nothing";
        }
        return "up to " + Plurals.count(scenario.platform().ticks(), "timer interrupt") + " on each"
                + (verdict.observed().has(Observed.Fact.WAITS_FOR_TICKS)
                        ? ", and more where nothing goes on without them"
                        : "");
    }

    private static String callsOf(PrimitiveTest test) {
        String times = test.rounds() == 1 ? " at most once" : " 0 to " + test.rounds() + " times";
        return switch (test.primitive()) {
            case LOCK -> "each takes the lock" + times;
            case SEMAPHORE -> "each waits or posts" + times + ", from values of 0, 1 and 2";
            case CONDITION ->
                (test.routines().contains(Optional.empty())
                                ? "each waits or signals"
                                : "each waits, signals or broadcasts")
                        + times;
            case RWLOCK -> "each reads or writes" + times;
            case BARRIER -> Wording.count(test.rounds(), "round");
        };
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
                        : outcomes.size() == 1
                                ? "There is at least 1 outcome:\n"
                                : "There are " + (isComplete ? "" : "at least ") + outcomes.size()
                                        + " outcomes, so the result depends on the interleaving:\n");
        for (Outcome outcome : outcomes.subList(0, Math.min(outcomes.size(), MOST_OUTCOMES))) {
            text.append("  status ").append(outcome.status());
            for (int i = 0; i < variables.size(); i++) {
                text.append(", ")
                        .append(variables.get(i).name())
                        .append(" = ")
                        .append(variables.get(i).text(outcome.values().get(i)));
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
