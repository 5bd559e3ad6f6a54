package lockstep.grade;

import java.util.List;
import lockstep.check.Verdict;
import lockstep.compare.Score;
import lockstep.machine.observe.Ending;

/** What a request showed. Its {@code text} is what the command line would have told a user. */
sealed interface Observation {
    String text();

    /** A run. {@code values} are those of the variables that the test expects. */
    record Ran(Ending ending, long cycles, List<List<Long>> values, String text) implements Observation {}

    /** A check. {@code cause} names a known bug, and {@code frames} is a counterexample for a page to play, or "". */
    record Checked(Verdict verdict, String cause, String text, String frames) implements Observation {}

    /** A comparison. */
    record Compared(List<Score> scores, String text) implements Observation {}
}
