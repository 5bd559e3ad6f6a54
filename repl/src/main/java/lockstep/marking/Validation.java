package lockstep.marking;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import lockstep.assignment.Assignment;
import lockstep.grade.ClassSummary;
import lockstep.grade.Finding;
import lockstep.grade.Marker;
import lockstep.grade.Report;
import lockstep.request.Refusal;
import lockstep.terminal.Terminal;

/**
 * {@code lockstep grade --validate}: the reference must get full marks, and no wrong solution may.
 *
 * @param processorSeconds how long the host's processors have worked for this process, all together
 */
public record Validation(Assignment assignment, Terminal terminal, LongSupplier processorSeconds) {
    private static final int INVALID = 1;

    /** Gradescope's default container has half a core for 10 minutes. */
    private static final int GRADESCOPE_SECONDS = 300;

    /** Its cores may be slower, and a student's solution may have more states. */
    private static final int MARGIN = 3;

    /** Returns the exit code. */
    public int perform() {
        Path reference = assignment
                .reference()
                .orElseThrow(
                        () -> new Refusal(assignment.file() + " names no solution; add: reference = \"solution.s\""));
        long start = processorSeconds.getAsLong();
        Report best = Marker.markOne(assignment, reference, Marker.Progress.NONE);
        warnIfSlow(processorSeconds.getAsLong() - start);
        List<String> faults = new ArrayList<>();
        terminal.print(ClassSummary.ofSolution("reference " + reference, best));
        best.findings().stream()
                .filter(finding -> !finding.isPassed())
                .findFirst()
                .ifPresent(finding -> faults.add("the reference does not pass every test:\n"
                        + finding.detail().stripTrailing()));
        for (Path wrong : assignment.wrong()) {
            Report report = Marker.markOne(assignment, wrong, Marker.Progress.NONE);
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

    private void warnIfSlow(long seconds) {
        if (seconds * MARGIN >= GRADESCOPE_SECONDS) {
            terminal.tell("warning: the reference took " + seconds + " s of processor time. Gradescope's default"
                    + " container, half a core for 10 minutes, has " + GRADESCOPE_SECONDS + " s, and a student's"
                    + " solution may need more than yours. Use fewer threads, rounds or seeds, or a larger"
                    + " container.\n");
        }
    }
}
