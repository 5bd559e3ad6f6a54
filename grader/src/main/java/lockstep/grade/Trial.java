package lockstep.grade;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import lockstep.assignment.Assignment;
import lockstep.assignment.TestCase;
import lockstep.check.space.Conduct;
import lockstep.confine.TestLinker;
import lockstep.library.StandardLibrary;
import lockstep.link.Program;
import lockstep.machine.observe.Observer;
import lockstep.object.ObjectFile;
import lockstep.request.Refusal;
import lockstep.request.Request;
import lockstep.source.Diagnostic;
import lockstep.source.Diagnostics;
import lockstep.source.Excerpts;
import lockstep.source.SourceFile;
import lockstep.text.DiagnosticText;

/** Tries one test on one student's files. */
final class Trial {
    private static final int LONGEST_CAUSE = 100;

    private final Assignment assignment;
    private final TestCase test;
    private final List<SourceFile> shown;
    private final LargeSearches largeSearches;
    private final Diagnostics diagnostics;
    private final TestLinker linker;
    private final Judge judge;

    /** All that must be used, in this test or in any. */
    private final Set<String> required;

    /**
     * Takes what has been assembled.
     *
     * @param objects the student's files, with what the assembler had to say of them in {@code diagnostics}
     * @param shown the files whose text feedback may show
     */
    Trial(
            Assignment assignment,
            TestCase test,
            StandardLibrary library,
            List<ObjectFile> objects,
            Diagnostics diagnostics,
            List<SourceFile> shown,
            LargeSearches largeSearches) {
        this.assignment = assignment;
        this.test = test;
        this.shown = shown;
        this.largeSearches = largeSearches;
        this.diagnostics = diagnostics;
        this.linker = new TestLinker(assignment, test, library, objects, diagnostics);
        this.judge = new Judge(test.expectation());
        this.required = new TreeSet<>(assignment.require());
        required.addAll(test.mustUse());
    }

    Finding run() {
        boolean assembles = !diagnostics.hasErrors();
        Optional<Program> program = assembles ? linker.link(true) : Optional.empty();
        if (program.isEmpty()) {
            return failureToBuild(assembles);
        }
        Set<Conduct> conduct = new HashSet<>();
        Finding finding = Finding.passed("");
        for (int i = 0; i < test.requests().size() && finding.isPassed(); i++) {
            Request request = test.requests().get(i);
            finding = attempt(request, program.get(), conduct);
            if (!finding.isPassed() && test.requests().size() > 1) {
                finding = finding.withDetail(detail -> "With --seed " + request.seed() + ":\n" + detail);
            }
        }
        Usage usage = new Usage(program.get(), conduct);
        boolean spins = finding.status() == Finding.Status.INCONCLUSIVE
                && (usage.spinsAt().isPresent() || usage.polls());
        return (finding.isPassed() || spins ? judge.of(finding, usage, test.mustUse()) : finding)
                .using(usage.among(assignment.require()));
    }

    private Finding failureToBuild(boolean assembles) {
        String reason = linker.foundRuleBroken()
                ? Finding.NOT_ALLOWED
                : assembles ? Finding.DOES_NOT_LINK : Finding.DOES_NOT_ASSEMBLE;
        List<Diagnostic> all = diagnostics.inSourceOrder();
        String first = all.stream()
                .filter(each -> each.severity() == Diagnostic.Severity.ERROR)
                .map(each -> each.message().replaceFirst(";.*", ""))
                .findFirst()
                .orElse("");
        return Finding.failed(reason, DiagnosticText.of(all).replace("lockstep: error", "error"))
                .causedBy(Excerpts.of(first, LONGEST_CAUSE));
    }

    /** It adds what the student's code is seen to do to {@code conduct}. */
    private Finding attempt(Request request, Program program, Set<Conduct> conduct) {
        TestConsole console = new TestConsole(test.input());
        try {
            Observation seen =
                    new TestRunner(program, console, shown, largeSearches).observe(request, test.expectation());
            Finding finding = judge.of(seen, console.output(), () -> cyclesOf(request, (Observation.Ran) seen));
            if (seen instanceof Observation.Checked checked) {
                conduct.addAll(checked.verdict().observed().conduct());
            } else if (finding.isPassed()) {
                new Audit(program, conduct, this::isEnough)
                        .of(observer -> anew(program).time(request, observer));
            }
            return finding;
        } catch (TestConsole.Flood e) {
            return Finding.failed(
                    "too much output",
                    "The program wrote more than " + TestConsole.MOST_MEBIBYTES + " MiB. Does a loop never end?\n");
        } catch (Refusal e) {
            // A test has no --show: the names are those of the values that it expects.
            return Finding.failed(Finding.DOES_NOT_LINK, e.reason().replace("--show: ", "") + "\n");
        }
    }

    /** Shims take cycles that are not the student's. */
    private long cyclesOf(Request request, Observation.Ran ran) {
        return linker.hasShims()
                ? ((Observation.Ran) anew(linker.link(false).orElseThrow()).time(request, Observer.NONE)).cycles()
                : ran.cycles();
    }

    private boolean isEnough(Usage usage) {
        return usage.among(required).equals(required) && (!test.expectation().sleeps() || usage.sleeps());
    }

    private TestRunner anew(Program program) {
        return new TestRunner(program, new TestConsole(test.input()), shown, largeSearches);
    }
}
