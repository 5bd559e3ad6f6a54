package lockstep.marking;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.assignment.Assignment;
import lockstep.grade.ClassResults;
import lockstep.grade.ClassSummary;
import lockstep.grade.Grading;
import lockstep.grade.Report;
import lockstep.grade.Results;
import lockstep.gradebook.Enrolment;
import lockstep.gradebook.Gradebook;
import lockstep.page.ClassPage;
import lockstep.page.FeedbackPage;
import lockstep.request.Refusal;
import lockstep.roster.CanvasGroups;
import lockstep.roster.Download;
import lockstep.roster.Roster;
import lockstep.roster.Student;
import lockstep.roster.Submission;
import lockstep.terminal.Terminal;
import lockstep.text.Wording;

/**
 * {@code lockstep grade --out}: marks a class into a folder, and says how it did.
 *
 * @param build the digest of this build of Lockstep, whose results alone are reused
 * @param reveals whether feedback shows the tests that wait for the due date or for publication
 * @param groups the CSV of a Canvas group set
 */
public record ClassMarking(
        Assignment assignment,
        Terminal terminal,
        Path folder,
        String build,
        boolean reveals,
        Optional<Gradebook> gradebook,
        Optional<Path> groups) {
    private static final String PAGE = "class.html";

    public void mark(Path source, Optional<Shard> shard) {
        CanvasGroups teams = groups.map(CanvasGroups::read).orElseGet(CanvasGroups::none);
        try (Download download = new Download(source, teachersOwnFiles())) {
            Roster handedIn = download.asClass(assignment.submit(), teams);
            if (handedIn.submissions().isEmpty()) {
                throw new Refusal("there are no submissions in " + source);
            }
            Optional<Enrolment> enrolment = gradebook.map(book -> book.enrol(handedIn));
            Roster roster = enrolment.map(Enrolment::roster).orElse(handedIn).withNamesakesApart();
            List<Submission> ours = roster.submissions().stream()
                    .filter(each -> shard.isEmpty() || shard.get().has(each.student()))
                    .toList();
            Results results = new Results(folder, build);
            Grading grading = new Grading(assignment, results, new FeedbackPage(reveals)::of);
            List<Report> marked;
            try (MarkingProgress progress = new MarkingProgress(terminal, ours.size())) {
                marked = grading.mark(ours, progress);
            }
            String tally = "Tested " + grading.tested() + " of " + Wording.count(ours.size(), "submission")
                    + (grading.tested() < ours.size() ? " (the rest had nothing new to test)" : "");
            if (shard.isPresent()) {
                terminal.print(tally + " in shard " + shard.get().label()
                        + ". When all shards have ended, run once without --shard.\n");
                return;
            }
            report(inOrder(marked, enrolment), roster, enrolment, results);
            terminal.print("\n" + tally + ". The grades are in " + folder.resolve("grades.csv")
                    + (gradebook.isPresent() ? " and gradebook.csv" : "") + ", and " + PAGE
                    + " beside them shows how the class did.\n");
        }
    }

    private void report(List<Report> reports, Roster roster, Optional<Enrolment> enrolment, Results results) {
        ClassResults overall = new ClassResults(assignment, reports);
        List<Student> students = reports.stream().map(Report::student).toList();
        List<Roster.Notice> withheld =
                enrolment.map(each -> each.withheld(students)).orElse(List.of());
        results.finish(assignment, reports);
        results.write(PAGE, ClassPage.of(overall, roster.notices(), withheld).getBytes(StandardCharsets.UTF_8));
        terminal.print(ClassSummary.of(overall));
        terminal.print(ClassSummary.notices("Look at these", roster.notices()));
        enrolment.ifPresent(each -> fillIn(each, reports, withheld, results));
    }

    private List<Path> teachersOwnFiles() {
        List<Path> own = new ArrayList<>(List.of(folder, assignment.file()));
        gradebook.ifPresent(book -> own.add(book.file()));
        groups.ifPresent(own::add);
        own.addAll(assignment.files().paths());
        return own;
    }

    /** Those who handed in, by name; and then the others, as the gradebook lists them. */
    private static List<Report> inOrder(List<Report> reports, Optional<Enrolment> enrolment) {
        Predicate<Report> isAbsent =
                report -> enrolment.isPresent() && enrolment.get().isAbsent(report.student());
        return Stream.concat(
                        reports.stream()
                                .filter(isAbsent.negate())
                                .sorted(Comparator.comparing(Report::student, Student.BY_NAME)),
                        reports.stream().filter(isAbsent))
                .toList();
    }

    private void fillIn(Enrolment enrolment, List<Report> reports, List<Roster.Notice> withheld, Results results) {
        Map<Student, BigDecimal> scores =
                reports.stream().collect(Collectors.toMap(Report::student, Report::score, (first, second) -> first));
        results.write("gradebook.csv", gradebook.orElseThrow().filled(enrolment, scores, assignment.maximum()));
        terminal.print(ClassSummary.notices("These have no mark in the gradebook", withheld));
        terminal.print(ClassSummary.names(
                (withheld.isEmpty() ? "These handed in nothing" : "No work was matched with these")
                        + ", and their rows in the gradebook are as they were",
                reports.stream()
                        .map(Report::student)
                        .filter(enrolment::isAbsent)
                        .toList()));
    }
}
