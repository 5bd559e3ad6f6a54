package lockstep.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.grade.Assignment;
import lockstep.grade.AssignmentReader;
import lockstep.grade.Examiner;
import lockstep.grade.Finding;
import lockstep.grade.Gradescope;
import lockstep.grade.Grading;
import lockstep.grade.Marker;
import lockstep.grade.Report;
import lockstep.grade.Results;
import lockstep.page.FeedbackPage;
import lockstep.report.ClassSummary;
import lockstep.report.DiagnosticText;
import lockstep.report.Plain;
import lockstep.roster.Digest;
import lockstep.roster.Download;
import lockstep.roster.Gradebook;
import lockstep.roster.GradingException;
import lockstep.roster.Student;
import lockstep.roster.Submission;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lockstep grade}. */
@Command(
        name = "grade",
        description = "Mark a class's submissions against an assignment.",
        footer = {
            "",
            "Examples:",
            "  lockstep grade assignment.toml --validate",
            "  lockstep grade assignment.toml class.zip --out marks"
        })
final class GradeCommand implements Action {
    private static final int INVALID = 1;
    private static final int BAR_WIDTH = 40;
    private static final int MOST_SHARDS = 100_000;

    private final Terminal terminal;
    private final Examiner examiner;

    @Parameters(index = "0", paramLabel = "ASSIGNMENT.toml", description = "The tests, and their points.")
    private Path assignmentFile = Path.of("");

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "SUBMISSIONS",
            description = "A file, a folder, or a zip from Canvas, Moodle or Gradescope.")
    private @Nullable Path submissions;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where grades and feedback go. A run that was cut short goes on from there.")
    private @Nullable Path out;

    @Option(
            names = "--reveal",
            description = "Show in feedback the tests that wait for the due date or for publication.")
    private boolean reveal;

    @Option(
            names = "--gradebook",
            paramLabel = "FILE",
            description = "Canvas's gradebook or Moodle's worksheet; a copy in DIR gets the scores.")
    private @Nullable Path gradebookFile;

    @Option(
            names = "--column",
            paramLabel = "NAME",
            description = "The gradebook's column (default: the assignment's title).")
    private @Nullable String column;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Mark only the Ith of N parts; a last run without this merges them.")
    private @Nullable String shard;

    @Option(names = "--validate", description = "See that the reference gets full marks, and no wrong solution does.")
    private boolean validate;

    @Option(
            names = "--gradescope",
            paramLabel = "FILE",
            description = "Mark one submission, and write Gradescope's results.json.")
    private @Nullable Path gradescope;

    @Option(names = "--bundle", paramLabel = "FILE.zip", description = "Write an autograder to upload to Gradescope.")
    private @Nullable Path bundle;

    GradeCommand(Terminal terminal) {
        this.terminal = terminal;
        this.examiner = new CommandExaminer(terminal);
    }

    @Override
    public int perform() {
        if (Stream.of(validate, out != null, gradescope != null, bundle != null)
                        .filter(given -> given)
                        .count()
                != 1) {
            throw new UsageException(
                    "give one of --out DIR, to mark a class; --validate; --gradescope FILE; or --bundle FILE.zip");
        }
        if ((submissions == null) == (out != null || gradescope != null)) {
            throw new UsageException(
                    submissions == null
                            ? "name the SUBMISSIONS: a file, a folder or a zip"
                            : "--validate and --bundle take no SUBMISSIONS");
        }
        if (out == null && (shard != null || gradebookFile != null || reveal)) {
            throw new UsageException("--shard, --gradebook and --reveal go with --out");
        }
        try {
            Assignment assignment = AssignmentReader.read(assignmentFile, examiner);
            if (validate) {
                return validate(assignment);
            }
            if (bundle != null) {
                bundle(assignment, new OutputFile("--bundle", bundle, List.of(assignmentFile)));
            } else if (gradescope != null) {
                new OutputFile("--gradescope", gradescope, List.of(assignmentFile))
                        .write(Gradescope.results(markOne(assignment, requireNonNull(submissions))), terminal);
            } else {
                markClass(assignment, requireNonNull(submissions), requireNonNull(out));
            }
            return 0;
        } catch (GradingException e) {
            terminal.tell(DiagnosticText.of(e.diagnostics()));
            throw new UsageException(e.reason());
        }
    }

    private void markClass(Assignment assignment, Path source, Path folder) {
        Predicate<Student> isOurs = shard == null ? student -> true : inShard(shard);
        Optional<Gradebook> gradebook = Optional.ofNullable(gradebookFile)
                .map(file -> Gradebook.read(file, assignment.title(), Optional.ofNullable(column)));
        List<Path> own = Stream.of(
                        Stream.of(folder, assignmentFile),
                        Stream.ofNullable(gradebookFile),
                        assignment.files().paths().stream())
                .flatMap(paths -> paths)
                .toList();
        try (Download download = new Download(source, own)) {
            List<Submission> handedIn = download.asClass(assignment.submit());
            if (handedIn.isEmpty()) {
                throw new UsageException("there are no submissions in " + source);
            }
            List<Student> students = handedIn.stream().map(Submission::student).toList();
            List<Student> absent = gradebook.map(book -> book.enrol(students)).orElse(List.of());
            List<Submission> ours = Stream.concat(
                            handedIn.stream(), absent.stream().map(Submission::absent))
                    .filter(each -> isOurs.test(each.student()))
                    .toList();
            Results results = new Results(folder);
            Grading grading = new Grading(assignment, examiner, results, new FeedbackPage(reveal)::of);
            List<Report> reports = grading.mark(ours, done -> showProgress(done, ours.size()));
            String tally = "Tested " + grading.tested() + " of " + reports.size() + " submissions";
            if (shard != null) {
                terminal.print(
                        tally + " in shard " + shard + ". When all shards have ended, run once without --shard.\n");
                return;
            }
            results.finish(assignment, reports);
            terminal.print(ClassSummary.of(assignment, reports));
            if (gradebook.isPresent()) {
                results.write(
                        "gradebook.csv",
                        gradebook
                                .get()
                                .filled(
                                        reports.stream()
                                                .collect(Collectors.toMap(Report::student, Report::score, (a, b) -> a)),
                                        assignment.maximum()));
                terminal.print(ClassSummary.names(
                                "These have no row in the gradebook",
                                students.stream()
                                        .filter(student -> !gradebook.get().has(student))
                                        .toList())
                        + ClassSummary.names(
                                "These handed in nothing, and their rows in the gradebook are as they were", absent));
            }
            terminal.print("\n" + tally + ". The grades are in " + folder.resolve("grades.csv")
                    + (gradebook.isPresent() ? " and gradebook.csv" : "") + ".\n");
        }
    }

    /** Shards may be numbered from 0 or from 1. */
    private static Predicate<Student> inShard(String text) {
        String[] parts = text.split("/", -1);
        if (parts.length != 2) {
            throw new UsageException("--shard needs I/N, as in 2/8, not '" + text + "'");
        }
        int count = (int) Numbers.between("--shard's N", parts[1], 1, MOST_SHARDS);
        long index = Numbers.between("--shard's I", parts[0], 0, count) % count;
        return student ->
                Long.parseLong(Digest.of(List.of(student.key())).substring(0, Long.BYTES), 16) % count == index;
    }

    private void showProgress(int done, int total) {
        if (terminal.isInteractive()) {
            terminal.tell(
                    done == total
                            ? "\r\u001b[K"
                            : "\r[" + Plain.left("#".repeat(BAR_WIDTH * done / total), BAR_WIDTH) + "] " + done + " of "
                                    + total);
        }
    }

    private int validate(Assignment assignment) {
        Path reference = assignment
                .reference()
                .orElseThrow(() ->
                        new UsageException(assignmentFile + " names no solution; add: reference = \"solution.s\""));
        Report best = markOne(assignment, reference);
        List<String> faults = new ArrayList<>();
        terminal.print(ClassSummary.ofSolution("reference " + reference, best));
        best.findings().stream()
                .filter(finding -> !finding.isPassed())
                .findFirst()
                .ifPresent(finding -> faults.add("the reference does not pass every test:\n"
                        + finding.detail().stripTrailing()));
        for (Path wrong : assignment.wrong()) {
            Report report = markOne(assignment, wrong);
            terminal.print(ClassSummary.ofSolution("wrong " + wrong, report));
            if (report.score().compareTo(assignment.maximum()) == 0) {
                faults.add(wrong + " gets full marks");
            } else if (report.findings().stream().noneMatch(finding -> finding.status() == Finding.Status.FAILED)) {
                faults.add(wrong + " fails no test; it loses points only for lack of a verdict");
            }
        }
        terminal.print(
                faults.isEmpty()
                        ? "valid: the reference gets full marks"
                                + (assignment.wrong().isEmpty() ? "" : ", and no wrong solution does") + ".\n"
                        : faults.stream()
                                .map(fault -> "not valid: " + fault + "\n")
                                .collect(Collectors.joining()));
        return faults.isEmpty() ? 0 : INVALID;
    }

    private Report markOne(Assignment assignment, Path source) {
        try (Download download = new Download(source, List.of())) {
            Submission submission = download.asOne();
            return new Marker(assignment, examiner, submission, Map.of()).mark(submission.student());
        }
    }

    private void bundle(Assignment assignment, OutputFile file) {
        try {
            Path jar = Installation.home();
            if (!Files.isRegularFile(jar)) {
                throw new UsageException("--bundle works only when Lockstep runs from its jar");
            }
            file.write(Gradescope.bundle(assignment, jar), terminal);
            terminal.tell("Upload " + bundle + " under Configure Autograder.\n");
        } catch (IOException e) {
            throw GradingException.of("make", requireNonNull(bundle), e);
        }
    }
}
