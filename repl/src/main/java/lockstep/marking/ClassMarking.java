package lockstep.marking;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.assignment.Assignment;
import lockstep.grade.ClassSummary;
import lockstep.grade.Grading;
import lockstep.grade.Report;
import lockstep.grade.Results;
import lockstep.page.FeedbackPage;
import lockstep.request.Refusal;
import lockstep.roster.Download;
import lockstep.roster.Gradebook;
import lockstep.roster.Student;
import lockstep.roster.Submission;
import lockstep.terminal.Terminal;
import lockstep.text.PlainText;
import lockstep.text.Wording;

/**
 * {@code lockstep grade --out}: marks a class into a folder, and says how it did.
 *
 * @param build the digest of this build of Lockstep, whose results alone are reused
 * @param reveals whether feedback shows the tests that wait for the due date or for publication
 */
public record ClassMarking(
        Assignment assignment,
        Terminal terminal,
        Path folder,
        String build,
        boolean reveals,
        Optional<Gradebook> gradebook) {
    private static final int BAR_WIDTH = 40;

    public void mark(Path source, Optional<Shard> shard) {
        try (Download download = new Download(source, teachersOwnFiles())) {
            List<Submission> handedIn = download.asClass(assignment.submit());
            if (handedIn.isEmpty()) {
                throw new Refusal("there are no submissions in " + source);
            }
            List<Student> students = handedIn.stream().map(Submission::student).toList();
            List<Student> absent = gradebook.map(book -> book.enrol(students)).orElse(List.of());
            List<Submission> ours = Stream.concat(
                            handedIn.stream(), absent.stream().map(Submission::absent))
                    .filter(each -> shard.isEmpty() || shard.get().has(each.student()))
                    .toList();
            Results results = new Results(folder, build);
            Grading grading = new Grading(assignment, results, new FeedbackPage(reveals)::of);
            List<Report> reports = grading.mark(ours, done -> showProgress(done, ours.size()));
            String tally = "Tested " + grading.tested() + " of " + Wording.count(reports.size(), "submission")
                    + (grading.tested() < reports.size() ? " (the rest had nothing new to test)" : "");
            if (shard.isPresent()) {
                terminal.print(tally + " in shard " + shard.get().label()
                        + ". When all shards have ended, run once without --shard.\n");
                return;
            }
            results.finish(assignment, reports);
            terminal.print(ClassSummary.of(assignment, reports));
            gradebook.ifPresent(book -> {
                results.write("gradebook.csv", book.filled(scoresOf(reports), assignment.maximum()));
                nameUnmatched(
                        students.stream().filter(student -> !book.has(student)).toList(), absent);
            });
            terminal.print("\n" + tally + ". The grades are in " + folder.resolve("grades.csv")
                    + (gradebook.isPresent() ? " and gradebook.csv" : "") + ".\n");
        }
    }

    private List<Path> teachersOwnFiles() {
        List<Path> own = new ArrayList<>(List.of(folder, assignment.file()));
        gradebook.ifPresent(book -> own.add(book.file()));
        own.addAll(assignment.files().paths());
        return own;
    }

    private static Map<Student, BigDecimal> scoresOf(List<Report> reports) {
        return reports.stream().collect(Collectors.toMap(Report::student, Report::score, (first, second) -> first));
    }

    private void nameUnmatched(List<Student> withoutRows, List<Student> absent) {
        terminal.print(ClassSummary.names("These have no row in the gradebook", withoutRows));
        terminal.print(ClassSummary.names(
                "These handed in nothing, and their rows in the gradebook are as they were", absent));
    }

    private void showProgress(int done, int total) {
        if (terminal.isInteractive()) {
            terminal.tell(
                    done == total
                            ? "\r\u001b[K"
                            : "\r[" + PlainText.left("#".repeat(BAR_WIDTH * done / total), BAR_WIDTH) + "] " + done
                                    + " of " + total);
        }
    }
}
