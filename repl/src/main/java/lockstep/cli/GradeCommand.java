package lockstep.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import lockstep.assignment.Assignment;
import lockstep.assignment.AssignmentReader;
import lockstep.grade.Gradescope;
import lockstep.grade.Marker;
import lockstep.gradebook.Gradebook;
import lockstep.marking.ClassMarking;
import lockstep.marking.NewAssignment;
import lockstep.marking.Shard;
import lockstep.marking.Validation;
import lockstep.request.Refusal;
import lockstep.roster.GradingException;
import lockstep.terminal.OutputFile;
import lockstep.terminal.Terminal;
import lockstep.text.DiagnosticText;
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
            "  lockstep grade --new barrier lab1",
            "  lockstep grade assignment.toml --validate",
            "  lockstep grade assignment.toml class.zip --out marks"
        })
final class GradeCommand implements Action {
    private final Terminal terminal;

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
            description = "The gradebook's column for the scores (default: the assignment's title, or Moodle's grade).")
    private @Nullable String column;

    @Option(
            names = "--groups",
            paramLabel = "FILE",
            description = "The CSV of a Canvas group set; every member gets the group's mark.")
    private @Nullable Path groups;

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

    // As a help option, it needs no ASSIGNMENT.toml.
    @Option(
            names = "--new",
            arity = "0..*",
            paramLabel = "KIND DIR",
            hideParamSyntax = true,
            help = true,
            description = "Write an assignment to start from. With no KIND, list the kinds.")
    private @Nullable List<String> kindAndFolder;

    GradeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public int perform() {
        if (Stream.of(validate, out != null, gradescope != null, bundle != null, kindAndFolder != null)
                        .filter(given -> given)
                        .count()
                != 1) {
            throw new Refusal(
                    "give one of --out DIR, to mark a class; --validate; --gradescope FILE; --bundle FILE.zip;"
                            + " or --new KIND DIR");
        }
        if (kindAndFolder != null) {
            return new NewAssignment(Installation.examples(), terminal).perform(kindAndFolder);
        }
        if ((submissions == null) == (out != null || gradescope != null)) {
            throw new Refusal(
                    submissions == null
                            ? "name the SUBMISSIONS: a file, a folder or a zip"
                            : "--validate and --bundle take no SUBMISSIONS");
        }
        if (out == null && (shard != null || gradebookFile != null || reveal)) {
            throw new Refusal("--shard, --gradebook and --reveal go with --out");
        }
        if (out == null && groups != null) {
            throw new Refusal("--groups goes with --out");
        }
        if (submissions != null && isToml(submissions) && !isToml(assignmentFile)) {
            throw new Refusal("name the assignment first, and then the submissions");
        }
        try {
            Assignment assignment = AssignmentReader.read(assignmentFile);
            if (validate) {
                return new Validation(assignment, terminal, GradeCommand::processorSeconds).perform();
            }
            if (bundle != null) {
                bundle(assignment, new OutputFile("--bundle", bundle, List.of(assignmentFile)));
            } else if (gradescope != null) {
                markForGradescope(assignment, new OutputFile("--gradescope", gradescope, List.of(assignmentFile)));
            } else {
                Optional<Shard> part = Optional.ofNullable(shard).map(Shard::parse);
                new ClassMarking(
                                assignment,
                                terminal,
                                requireNonNull(out),
                                Installation.build(),
                                reveal,
                                gradebook(assignment),
                                Optional.ofNullable(groups))
                        .mark(requireNonNull(submissions), part);
            }
            return 0;
        } catch (GradingException e) {
            terminal.tell(DiagnosticText.of(e.diagnostics()));
            throw new Refusal(e.reason());
        }
    }

    /** The file is written before each test too, so that a grader which is stopped has lost only the rest. */
    private void markForGradescope(Assignment assignment, OutputFile file) {
        Marker.Progress progress = file.canBeRewritten()
                ? (test, soFar) -> file.write(Gradescope.results(soFar), terminal)
                : Marker.Progress.NONE;
        file.write(Gradescope.results(Marker.markOne(assignment, requireNonNull(submissions), progress)), terminal);
    }

    private static long processorSeconds() {
        return ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .orElse(Duration.ZERO)
                .toSeconds();
    }

    private static boolean isToml(Path file) {
        return file.toString().endsWith(".toml");
    }

    private Optional<Gradebook> gradebook(Assignment assignment) {
        return Optional.ofNullable(gradebookFile)
                .map(file -> Gradebook.read(file, assignment.title(), Optional.ofNullable(column)));
    }

    private void bundle(Assignment assignment, OutputFile file) {
        try {
            Path jar = Installation.home();
            if (!Files.isRegularFile(jar)) {
                throw new Refusal("--bundle works only when Lockstep runs from its jar");
            }
            file.write(Gradescope.bundle(assignment, jar), terminal);
            terminal.tell("Upload " + bundle + " under Configure Autograder.\n");
        } catch (IOException e) {
            throw GradingException.of("make", requireNonNull(bundle), e);
        }
    }
}
