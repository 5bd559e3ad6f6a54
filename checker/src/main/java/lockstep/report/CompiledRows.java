package lockstep.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import lockstep.link.Instruction;
import lockstep.text.PlainText;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the instructions of a line of C into one row of a trace. A line is cut in two only where another thread
 * uses a variable in the middle of it, so that the notes stay in the order in which things happened.
 */
final class CompiledRows {
    private static final int MOST_NOTES = 8;

    private final Consumer<Row> sink;
    private final Map<Integer, Line> linesByThread = new LinkedHashMap<>();

    /** A row, as of its last instruction. */
    record Row(int thread, int core, long cycle, List<String> values, String text, List<String> notes) {}

    /** The line that a thread is in. */
    private static final class Line {
        Instruction latest;
        boolean hasRow;

        @Nullable
        Row unfinished;

        Line(Instruction first) {
            latest = first;
        }
    }

    CompiledRows(Consumer<Row> sink) {
        this.sink = sink;
    }

    /** What stands for an instruction in a trace. */
    static String textOf(Instruction instruction) {
        String text = PlainText.source(instruction);
        return text.isEmpty() ? PlainText.position(instruction) : text;
    }

    /** Takes the row that an instruction would have by itself, and the instruction that its thread runs next. */
    void add(Row own, Instruction instruction, Optional<Instruction> next) {
        if (!own.notes().isEmpty()) {
            cutOthers(own.thread());
        }
        Line line = linesByThread.get(own.thread());
        if (line == null || !continues(line.latest, instruction)) {
            cut(own.thread());
            line = new Line(instruction);
            linesByThread.put(own.thread(), line);
        }
        List<String> notes = new ArrayList<>(line.unfinished == null ? List.of() : line.unfinished.notes());
        notes.addAll(own.notes());
        String text = line.hasRow ? "... " + own.text() : own.text();
        line.latest = instruction;
        line.unfinished = new Row(own.thread(), own.core(), own.cycle(), own.values(), text, notes);
        if (notes.size() >= MOST_NOTES
                || next.filter(after -> continues(instruction, after)).isEmpty()) {
            cut(own.thread());
        }
    }

    /** Gives a thread's row now. The rest of its line gets another only if it has notes. */
    void cut(int thread) {
        Line line = linesByThread.get(thread);
        if (line != null && line.unfinished != null) {
            if (!line.hasRow || !line.unfinished.notes().isEmpty()) {
                sink.accept(line.unfinished);
            }
            line.hasRow = true;
            line.unfinished = null;
        }
    }

    /** Gives the rows whose notes must come before one of this thread's. */
    void cutOthers(int thread) {
        linesByThread.forEach((other, line) -> {
            if (other != thread
                    && line.unfinished != null
                    && !line.unfinished.notes().isEmpty()) {
                cut(other);
            }
        });
    }

    void forget(int thread) {
        linesByThread.remove(thread);
    }

    void finish() {
        linesByThread.keySet().forEach(this::cut);
    }

    /** A jump back is another round of a loop, even within one line. */
    private static boolean continues(Instruction before, Instruction after) {
        return after.address() > before.address() && after.origin().equals(before.origin());
    }
}
