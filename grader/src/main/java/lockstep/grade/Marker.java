package lockstep.grade;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import lockstep.assembler.Assembler;
import lockstep.assembler.section.Allowance;
import lockstep.assignment.Assignment;
import lockstep.assignment.TestCase;
import lockstep.library.StandardLibrary;
import lockstep.object.ObjectFile;
import lockstep.roster.Digest;
import lockstep.roster.Download;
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
    private static final int LONGEST_DETAIL = 40_000;

    private final Assignment assignment;
    private final StandardLibrary library = new StandardLibrary();
    private final Student student;
    private final Work work;
    private final Map<String, Finding> earlier;
    private final LargeSearches largeSearches;
    private final Map<String, Finding> kept = new TreeMap<>();
    private boolean hasTested;

    /** Hears how far the marking of one submission has come. */
    public interface Progress {
        Progress NONE = (test, soFar) -> {};

        /** In the report, that test and those after it are ungraded. */
        void begins(TestCase test, Report soFar);
    }

    /** {@code earlier} holds what has been found before, by fingerprint. */
    Marker(Assignment assignment, Submission submission, Map<String, Finding> earlier, LargeSearches largeSearches) {
        this.assignment = assignment;
        this.earlier = earlier;
        this.largeSearches = largeSearches;
        this.student = submission.student();
        this.work = submission.open(assignment.submit());
    }

    /** Marks a file, a folder or a zip as the work of one student. */
    public static Report markOne(Assignment assignment, Path source, Progress progress) {
        try (Download download = new Download(source, List.of())) {
            return new Marker(assignment, download.asOne(), Map.of(), new LargeSearches(1)).mark(progress);
        }
    }

    Report mark(Progress progress) {
        Map<String, Finding> byName = new LinkedHashMap<>();
        for (TestCase test : assignment.tests()) {
            progress.begins(test, reportOn(byName));
            Optional<String> unmet = test.requires().stream()
                    .filter(name -> !requireNonNull(byName.get(name)).isPassed())
                    .findFirst();
            byName.put(
                    test.name(),
                    !work.problems().isEmpty()
                            ? Finding.failed("nothing to test", String.join("\n", work.problems()) + "\n")
                            : unmet.map(this::skipped).orElseGet(() -> find(test)));
        }
        return reportOn(byName);
    }

    private Report reportOn(Map<String, Finding> byName) {
        List<Finding> findings = assignment.tests().stream()
                .map(test -> byName.getOrDefault(test.name(), Finding.UNFINISHED))
                .toList();
        return new Report(
                assignment,
                student,
                Stream.concat(work.remarks().stream(), work.problems().stream()).toList(),
                heldToRequirements(findings));
    }

    /**
     * Work that does without something that the assignment requires passes nothing, as if it used what is forbidden.
     */
    private List<Finding> heldToRequirements(List<Finding> findings) {
        Set<String> unused = new TreeSet<>(assignment.require());
        findings.forEach(finding -> unused.removeAll(finding.used()));
        return findings.stream()
                .map(finding -> finding.isPassed() && !unused.isEmpty() ? Finding.notUsed(unused, "any test") : finding)
                .toList();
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
                            work.everythingRead().stream()
                                    .flatMap(file -> Stream.of(
                                            file.name(), file.text(), String.valueOf(file.needsPreprocessor()))))
                    .toList());
            hasTested |= !earlier.containsKey(fingerprint);
            Finding finding = earlier.containsKey(fingerprint)
                    ? earlier.get(fingerprint)
                    : new Trial(assignment, test, library, objects, diagnostics, work.everythingRead(), largeSearches)
                            .run()
                            .withDetail(detail -> Excerpts.of(detail, LONGEST_DETAIL));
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
        Assembler assembler = test.sources().assembler(this::include).within(ASSEMBLY);
        return test.with().isEmpty() ? assembler : assembler.withoutDefinitions();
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
