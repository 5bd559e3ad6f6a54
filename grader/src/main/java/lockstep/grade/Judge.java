package lockstep.grade;

import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongSupplier;
import lockstep.assignment.Expectation;
import lockstep.bytecode.Fault;
import lockstep.check.Verdict;
import lockstep.check.property.Properties;
import lockstep.check.property.Violation;
import lockstep.check.search.Outcome;
import lockstep.compare.Score;
import lockstep.machine.observe.Ending;
import lockstep.roster.Spreadsheet;
import lockstep.source.Excerpts;
import lockstep.text.PlainText;
import lockstep.text.Wording;

/** Holds what a request showed against what its test expects. */
record Judge(Expectation expected) {
    private static final int LONGEST_QUOTE = 200;

    /** {@code output} is the run's; {@code timed} gives its cycles as the student would count them. */
    Finding of(Observation observation, String output, LongSupplier timed) {
        if (observation instanceof Observation.Ran ran) {
            return ofRun(ran, output, timed);
        }
        return observation instanceof Observation.Checked checked
                ? ofCheck(checked)
                : ofComparison((Observation.Compared) observation);
    }

    /** What becomes of a test that has been passed, once it is known what the student's code used in it. */
    Finding of(Finding passed, Usage usage, Set<String> mustUse) {
        if (expected.sleeps() && usage.spinsAt().isPresent()) {
            return Finding.failed(
                    "spins",
                    "A thread that has to wait must sleep. Yours can keep running, for as long as it is kept waiting,"
                            + " in the loop at\n  "
                            + PlainText.quoted(usage.spinsAt().get(), "") + "\n");
        }
        if (expected.sleeps() && usage.polls()) {
            return Finding.failed(
                    "spins",
                    "A thread that has to wait must sleep. Your wait can return again and again though nobody signals,"
                            + " so the loop that calls it spins.\n");
        }
        if (expected.sleeps() && !usage.sleeps()) {
            return Finding.failed(
                    "never sleeps",
                    "A thread that has to wait must sleep until another wakes it, and in your code none ever does."
                            + " To yield, or to sleep for a while and look again, is still to spin.\n");
        }
        Set<String> unused = new TreeSet<>(mustUse);
        unused.removeAll(usage.among(mustUse));
        return unused.isEmpty() ? passed : Finding.notUsed(unused, "this test");
    }

    private Finding ofRun(Observation.Ran ran, String output, LongSupplier timed) {
        Ending ending = ran.ending();
        boolean isExpectedEnd = ending instanceof Ending.Exited
                || (expected.status().equals(OptionalLong.of(ending.status())) && ending instanceof Ending.Faulted);
        if (!isExpectedEnd) {
            String reason = ending instanceof Ending.Faulted faulted
                    ? faulted.fault().kind().title()
                    : ending instanceof Ending.Deadlocked ? "deadlock" : "never ends";
            return Finding.failed(reason, ran.text())
                    .causedBy(ending.is(Fault.Kind.STACK_OVERFLOW) ? Finding.STACK_OVERFLOW : "");
        }
        Optional<Finding> mismatch = mismatch(new Outcome(output, ending.status(), ran.values()), "");
        if (mismatch.isPresent() || expected.cycles().isEmpty()) {
            return mismatch.orElse(Finding.passed(""));
        }
        long cycles = timed.getAsLong();
        String detail = "It took " + cycles + " cycles, and may take "
                + expected.cycles().getAsLong() + ".\n";
        return cycles <= expected.cycles().getAsLong() ? Finding.passed(detail) : Finding.failed("too slow", detail);
    }

    /** To touch what is protected is no verdict that a test can ask for. */
    private static String reasonOf(Violation violation) {
        return violation.is(Fault.Kind.PROTECTED) ? Fault.Kind.PROTECTED.title() : violation.kind();
    }

    private Finding ofCheck(Observation.Checked checked) {
        Verdict verdict = checked.verdict();
        Optional<String> kind = verdict.counterexample().map(found -> reasonOf(found.violation()));
        if (kind.isPresent()) {
            Finding finding = kind.filter(Properties.kinds()::contains)
                            .filter(expected::accepts)
                            .isPresent()
                    ? Finding.passed(checked.text())
                    : Finding.failed(kind.get(), checked.text()).causedBy(checked.cause());
            return finding.showing(checked.frames());
        }
        boolean wantsProof = expected.acceptsProof();
        // An outcome that has been seen is wrong, whether or not the search ended.
        Optional<Finding> mismatch = verdict.outcomes().list().stream()
                .filter(outcome -> wantsProof)
                .flatMap(outcome -> mismatch(
                        outcome, verdict.outcomes().list().size() > 1 ? "In some interleavings this goes wrong.\n" : "")
                        .stream())
                .findFirst();
        if (mismatch.isPresent()) {
            return mismatch.get();
        }
        if (!verdict.isVerified()) {
            return Finding.of(Finding.Status.INCONCLUSIVE, "inconclusive", checked.text());
        }
        if (!wantsProof) {
            return Finding.failed(
                    "no violation", "This test expects a violation, and there is none.\n" + checked.text());
        }
        boolean mustEnd = expected.output().isPresent()
                || expected.status().isPresent()
                || !expected.values().isEmpty();
        if (mustEnd
                && !verdict.outcomes().isComplete()
                && (expected.output().isPresent() || verdict.outcomes().list().isEmpty())) {
            return Finding.of(
                    Finding.Status.INCONCLUSIVE,
                    "inconclusive",
                    "Not all that the program can print is known.\n" + checked.text());
        }
        return mustEnd && verdict.outcomes().list().isEmpty()
                ? Finding.failed("never ends", checked.text())
                : Finding.passed(checked.text());
    }

    private Finding ofComparison(Observation.Compared compared) {
        for (Score score : compared.scores()) {
            if (score instanceof Score.Failed failed) {
                return Finding.failed(failed.reason().replaceFirst(":.*", ""), compared.text());
            }
            for (Map.Entry<Expectation.Figure, Double> limit : expected.limits().entrySet()) {
                Expectation.Figure figure = limit.getKey();
                double value = figure.of((Score.Measured) score);
                if (figure.breaks(value, limit.getValue())) {
                    String detail = String.format(
                            Locale.ROOT,
                            "On %s, %s is %.3f; it must be at %s %s.\n\n",
                            Wording.count(score.contest().machine().cores(), "core"),
                            figure.key(),
                            value,
                            figure == Expectation.Figure.FAIRNESS ? "least" : "most",
                            Spreadsheet.number(BigDecimal.valueOf(limit.getValue())));
                    return Finding.failed(figure.key(), detail + compared.text());
                }
            }
        }
        return Finding.passed(compared.text());
    }

    /** The status must be 0 if nothing else is expected, since otherwise any ending would pass. */
    private Optional<Finding> mismatch(Outcome outcome, String preface) {
        String output = outcome.text();
        if (expected.output().filter(text -> !text.equals(output)).isPresent()) {
            return Optional.of(Finding.failed(
                    "wrong output", preface + difference(expected.output().get(), output)));
        }
        Iterator<List<Long>> actual = outcome.values().iterator();
        for (Map.Entry<String, List<Long>> value : expected.values().entrySet()) {
            List<Long> found = actual.next();
            if (!found.equals(value.getValue())) {
                return Optional.of(Finding.failed(
                        "wrong value",
                        preface + value.getKey() + " is " + numbers(found) + ", and should be "
                                + numbers(value.getValue()) + ".\n"));
            }
        }
        boolean anyWillDo = expected.status().isEmpty()
                && (expected.output().isPresent() || !expected.values().isEmpty());
        long status = expected.status().orElse(0);
        return anyWillDo || status == outcome.status()
                ? Optional.empty()
                : Optional.of(Finding.failed(
                        "wrong status",
                        preface + "The exit status is " + outcome.status() + ", and should be " + status + ".\n"));
    }

    /** The first line that differs, with its spaces and its ending made visible. */
    private static String difference(String wanted, String actual) {
        List<String> wantedLines = List.of(wanted.split("(?<=\n)", -1));
        List<String> actualLines = List.of(actual.split("(?<=\n)", -1));
        int line = 0;
        while (line < wantedLines.size() - 1
                && line < actualLines.size() - 1
                && wantedLines.get(line).equals(actualLines.get(line))) {
            line++;
        }
        boolean onlySpace = wanted.replaceAll("\\s", "").equals(actual.replaceAll("\\s", ""));
        return "The output differs at line " + (line + 1) + (onlySpace ? ", only in spaces or line endings" : "")
                + ".\n  expected: " + quoted(wantedLines.get(line)) + "\n  yours:    " + quoted(actualLines.get(line))
                + "\n";
    }

    private static String quoted(String line) {
        return line.isEmpty()
                ? "(no more output)"
                : '"'
                        + Excerpts.of(line, LONGEST_QUOTE)
                                .replace("\n", "\\n")
                                .replace("\t", "\\t")
                                .replace("\r", "\\r")
                                .replaceAll("\\p{Cc}", "?")
                        + '"';
    }

    private static String numbers(List<Long> values) {
        return values.size() == 1 ? values.get(0).toString() : Excerpts.of(values.toString(), LONGEST_QUOTE);
    }
}
