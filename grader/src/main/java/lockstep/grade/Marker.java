package lockstep.grade;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import lockstep.assembler.Allowance;
import lockstep.assembler.Assembler;
import lockstep.assignment.Assignment;
import lockstep.assignment.Examiner;
import lockstep.assignment.TestCase;
import lockstep.confine.TestLinker;
import lockstep.library.StandardLibrary;
import lockstep.link.Program;
import lockstep.object.ObjectFile;
import lockstep.roster.Digest;
import lockstep.roster.Download;
import lockstep.roster.GradingException;
import lockstep.roster.Student;
import lockstep.roster.Submission;
import lockstep.roster.Work;
import lockstep.source.Diagnostics;
import lockstep.source.Excerpts;
import lockstep.source.SourceFile;
import lockstep.source.UnreadableSourceException;

/** Marks one submission. */
public final class Marker {
    private static final Allowance.Size ASSEMBLY = new Allowance.Size(50_000, 4 << 20, 2_000_000);
    private static final long MOST_MEMORY = 64 << 20;
    private static final int LONGEST_DETAIL = 40_000;

    private final Assignment assignment;
    private final Examiner examiner;
    private final StandardLibrary library = new StandardLibrary();
    private final Student student;
    private final Work work;
    private final Map<String, Finding> earlier;
    private final Map<String, Finding> kept = new TreeMap<>();
    private boolean hasTested;

    /** {@code earlier} holds what has been found before, by fingerprint. */
    Marker(Assignment assignment, Examiner examiner, Submission submission, Map<String, Finding> earlier) {
        this.assignment = assignment;
        this.examiner = examiner;
        this.earlier = earlier;
        this.student = submission.student();
        this.work = submission.open(assignment.submit());
    }

    /** Marks a file, a folder or a zip as the work of one student. */
    public static Report markOne(Assignment assignment, Examiner examiner, Path source) {
        try (Download download = new Download(source, List.of())) {
            return new Marker(assignment, examiner, download.asOne(), Map.of()).mark();
        }
    }

    Report mark() {
        Map<String, Finding> byName = new LinkedHashMap<>();
        for (TestCase test : assignment.tests()) {
            Optional<String> unmet = test.requires().stream()
                    .filter(name -> !requireNonNull(byName.get(name)).isPassed())
                    .findFirst();
            byName.put(
                    test.name(),
                    !work.problems().isEmpty()
                            ? Finding.failed("nothing to test", String.join("\n", work.problems()) + "\n")
                            : unmet.map(this::skipped).orElseGet(() -> find(test)));
        }
        return new Report(
                assignment,
                student,
                Stream.concat(work.remarks().stream(), work.problems().stream()).toList(),
                List.copyOf(byName.values()));
    }

    /** What is worth keeping for next time, by fingerprint. */
    Map<String, Finding> findings() {
        return Collections.unmodifiableMap(kept);
    }

    /** Whether any test had to be run, and was not known from before. */
    boolean hasTested() {
        return hasTested;
    }

    private Finding skipped(String required) {
        boolean isVisible = assignment.tests().stream()
                .anyMatch(test -> test.name().equals(required) && test.visibility() == TestCase.Visibility.VISIBLE);
        return Finding.of(
                Finding.Status.SKIPPED,
                "not tried",
                "This is tried only when " + (isVisible ? "'" + required + "'" : "another test")
                        + " has been passed.\n");
    }

    /** The student's files are assembled in any case, since only that shows which others they include. */
    private Finding find(TestCase test) {
        try {
            Diagnostics diagnostics = new Diagnostics();
            Assembler assembler = assemblerFor(test);
            List<ObjectFile> objects = work.sources().stream()
                    .map(file -> assembler.assemble(file, diagnostics))
                    .toList();
            String fingerprint = Digest.of(Stream.concat(
                            Stream.of(test.fingerprint()),
                            work.everythingRead().stream().flatMap(file -> Stream.of(file.name(), file.text())))
                    .toList());
            hasTested |= !earlier.containsKey(fingerprint);
            Finding finding = earlier.containsKey(fingerprint)
                    ? earlier.get(fingerprint)
                    : test(test, objects, diagnostics).withDetail(detail -> Excerpts.of(detail, LONGEST_DETAIL));
            kept.put(fingerprint, finding);
            return finding;
        } catch (OutOfMemoryError e) {
            return Finding.of(
                    Finding.Status.UNGRADED,
                    "out of memory",
                    "The grader ran out of memory. This is no verdict on the submission.\n");
        } catch (RuntimeException | StackOverflowError e) {
            return Finding.of(
                    Finding.Status.UNGRADED,
                    "internal error",
                    "Lockstep failed (" + e + "). This is no verdict on the submission.\n");
        }
    }

    /** What a test defines for the teacher's files must not change a name that a student happens to use too. */
    private Assembler assemblerFor(TestCase test) {
        Assembler assembler = test.trials().get(0).assembler(this::include).within(ASSEMBLY);
        return test.with().isEmpty() ? assembler : assembler.withoutDefinitions();
    }

    private Finding test(TestCase test, List<ObjectFile> objects, Diagnostics diagnostics) {
        boolean assembles = !diagnostics.hasErrors();
        TestLinker linker = new TestLinker(assignment, test, library, objects, diagnostics);
        Optional<Program> program = assembles ? linker.link(true) : Optional.empty();
        if (program.isEmpty()) {
            String reason = linker.foundRuleBroken()
                    ? Finding.NOT_ALLOWED
                    : assembles ? Finding.DOES_NOT_LINK : Finding.DOES_NOT_ASSEMBLE;
            return Finding.failed(reason, examiner.describe(diagnostics.inSourceOrder()));
        }
        Finding finding = Finding.passed("");
        for (int i = 0; i < test.trials().size() && finding.isPassed(); i++) {
            Examiner.Trial trial = test.trials().get(i);
            finding = attempt(test, trial, program.get(), linker);
            if (!finding.isPassed() && test.trials().size() > 1) {
                finding = finding.withDetail(detail -> "With " + trial.label() + ":\n" + detail);
            }
        }
        return finding;
    }

    private Finding attempt(TestCase test, Examiner.Trial trial, Program program, TestLinker linker) {
        TestConsole console = new TestConsole(test.input());
        try {
            Examiner.Observation seen = trial.observe(program, settingWith(console));
            // Shims take cycles that are not the student's.
            LongSupplier timed = () -> ((Examiner.Ran)
                            (linker.hasShims()
                                    ? trial.observe(
                                            linker.link(false).orElseThrow(),
                                            settingWith(new TestConsole(test.input())))
                                    : seen))
                    .cycles();
            return new Judge(test.expectation()).of(seen, console.output(), timed);
        } catch (TestConsole.Flood e) {
            return Finding.failed(
                    "too much output",
                    "The program wrote more than " + TestConsole.MOST_MEBIBYTES + " MiB. Does a loop never end?\n");
        } catch (GradingException e) {
            return Finding.failed(Finding.DOES_NOT_LINK, e.reason() + "\n");
        }
    }

    private Examiner.Setting settingWith(TestConsole console) {
        return new Examiner.Setting(console, MOST_MEMORY, work.everythingRead());
    }

    /** The teacher's copy of a file that students were given comes first, so that nobody changes it. */
    private SourceFile include(String name, String includer) throws UnreadableSourceException {
        Optional<SourceFile> offered = assignment.offered().stream()
                .filter(file -> ("/" + file.name()).endsWith("/" + name))
                .findFirst();
        return (offered.isPresent() ? offered : work.include(name, includer))
                .orElseThrow(() -> new UnreadableSourceException(name, "it is not part of the submission"));
    }
}
