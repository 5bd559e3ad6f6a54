package lockstep.marking;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import lockstep.assignment.TestCase;
import lockstep.grade.Grading;
import lockstep.grade.Report;
import lockstep.roster.Student;
import lockstep.terminal.Terminal;
import lockstep.text.PlainText;

/** Shows how far a class has been marked, and names each student whose work is slow while it is still being tested. */
final class MarkingProgress implements Grading.Listener, AutoCloseable {
    private static final int SLOW_SECONDS = 5;
    private static final int BAR_WIDTH = 40;
    private static final String CLEAR_LINE = "\r\u001b[K";

    private final Terminal terminal;
    private final int total;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

    /** The name of the test that each submission in hand is at. */
    private final Map<Student, String> tests = new HashMap<>();

    private int done;

    MarkingProgress(Terminal terminal, int total) {
        this.terminal = terminal;
        this.total = total;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // a line that cannot be shown must not stop the marking
    public synchronized void begins(TestCase test, Report soFar) {
        Student student = soFar.student();
        if (tests.put(student, test.name()) == null) {
            timer.schedule(() -> nameIfUnfinished(student), SLOW_SECONDS, TimeUnit.SECONDS);
        }
    }

    @Override
    public synchronized void ends(Student student) {
        tests.remove(student);
        done++;
        if (terminal.isInteractive()) {
            String bar = PlainText.left("#".repeat(BAR_WIDTH * done / total), BAR_WIDTH);
            terminal.tell(done == total ? CLEAR_LINE : "\r[" + bar + "] " + done + " of " + total);
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    private synchronized void nameIfUnfinished(Student student) {
        if (tests.containsKey(student)) {
            String line = "slow: the work of " + student.name() + " has taken " + SLOW_SECONDS + " s, and is at '"
                    + tests.get(student) + "'";
            terminal.tell((terminal.isInteractive() ? CLEAR_LINE : "") + PlainText.visible(line) + "\n");
        }
    }
}
