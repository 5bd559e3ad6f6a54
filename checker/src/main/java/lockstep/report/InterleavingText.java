package lockstep.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Width;
import lockstep.check.state.Event;
import lockstep.link.Layout;
import lockstep.link.Program;
import lockstep.memory.AddressSpace;
import lockstep.object.Role;
import lockstep.source.SourceLine;
import lockstep.text.PlainText;

/** Draws a replayed schedule: a column for each thread, with source lines and what they read and wrote. */
public final class InterleavingText {
    /** With more rows than this, instructions that touch nothing shared are left out. */
    private static final int SHORT = 40;

    private static final int MOST_ROWS = 300;
    private static final int MOST_REPEATS = 3;
    private static final int WIDEST = 44;

    private final Program program;

    /** A row is telling if the story cannot do without it. */
    private record Row(int thread, String text, String note, boolean isTelling) {}

    public InterleavingText(Program program) {
        this.program = program;
    }

    public String of(List<Event> events) {
        String mainFile = events.stream()
                .filter(Event.Ran.class::isInstance)
                .map(event -> ((Event.Ran) event).caller().line().file())
                .findFirst()
                .orElse("");
        List<Row> all =
                events.stream().flatMap(event -> row(event, mainFile).stream()).toList();
        List<Row> rows = folded(IntStream.range(0, all.size())
                .filter(index -> all.size() <= SHORT || all.get(index).isTelling() || index == all.size() - 1)
                .mapToObj(all::get)
                .toList());
        List<Integer> threads =
                rows.stream().map(Row::thread).distinct().sorted().toList();
        int width = Math.min(
                        WIDEST,
                        rows.stream().mapToInt(row -> row.text().length()).max().orElse(0))
                + 2;
        StringBuilder text = new StringBuilder(line(threads, width, thread -> "thread " + thread, ""));
        if (rows.size() > MOST_ROWS) {
            text.append("  ... " + PlainText.grouped(rows.size() - MOST_ROWS) + " earlier steps ...\n");
        }
        for (Row row : rows.subList(Math.max(0, rows.size() - MOST_ROWS), rows.size())) {
            text.append(line(threads, width, thread -> thread == row.thread() ? row.text() : "", row.note()));
        }
        return rows.isEmpty() ? "" : text.toString();
    }

    /** Whether an event is worth a row. */
    public boolean hasRow(Event event) {
        if (event instanceof Event.Drained drained) {
            return isNamed(drained.store());
        }
        if (!(event instanceof Event.Ran ran)) {
            return true;
        }
        // Inside a call into the library, only its atomic steps are.
        return isInsideCall(ran)
                ? ran.accesses().stream().anyMatch(this::isNamed)
                        && ran.accesses().stream().anyMatch(Event.Access::isAtomic)
                : !ran.instruction().has(Role.THREADING);
    }

    /** One event on a line of its own, unless it is not worth one. */
    public Optional<String> sentence(Event event) {
        return row(event, "")
                .map(row -> "thread " + row.thread() + ": " + row.text().strip().replaceFirst("^-- ", "")
                        + (row.note().isEmpty() ? "" : "; " + row.note()));
    }

    /** A row that comes many times running stands once. */
    private static List<Row> folded(List<Row> rows) {
        List<Row> folded = new ArrayList<>();
        for (int start = 0, end = 0; start < rows.size(); start = end) {
            Row row = rows.get(start);
            while (end < rows.size() && rows.get(end).equals(row)) {
                end++;
            }
            folded.addAll(
                    end - start <= MOST_REPEATS
                            ? rows.subList(start, end)
                            : List.of(
                                    row,
                                    new Row(
                                            row.thread(),
                                            "-- and " + PlainText.grouped(end - start - 1) + " times more",
                                            "",
                                            true)));
        }
        return folded;
    }

    private static String line(List<Integer> threads, int width, IntFunction<String> cell, String note) {
        String cells = threads.stream()
                .map(thread -> PlainText.left(cell.apply(thread) + " ", Math.max(width, "thread 00 ".length())))
                .collect(Collectors.joining());
        return ("  " + cells + note).stripTrailing() + "\n";
    }

    /** A line's number, with its file's name unless that is the one that the story starts in. */
    private static String place(SourceLine line, String mainFile) {
        String name = line.file().substring(line.file().lastIndexOf('/') + 1);
        return line.file().equals(mainFile)
                ? PlainText.right(Integer.toString(line.number()), 3)
                : PlainText.visible(name) + ":" + line.number();
    }

    private Optional<Row> row(Event event, String mainFile) {
        if (!hasRow(event)) {
            return Optional.empty();
        }
        if (event instanceof Event.Remark remark) {
            return Optional.of(new Row(remark.thread(), "-- " + remark.text(), "", true));
        }
        if (event instanceof Event.Drained drained) {
            return Optional.of(new Row(
                    drained.thread(),
                    "-- buffer drains",
                    value(drained.store(), drained.store().value()) + " is now visible",
                    true));
        }
        Event.Ran ran = (Event.Ran) event;
        String notes =
                ran.accesses().stream().filter(this::isNamed).map(this::note).collect(Collectors.joining(", "));
        if (isInsideCall(ran)) {
            return Optional.of(new Row(ran.thread(), "      (inside that call)", notes, true));
        }
        boolean isCall = ran.instruction().ops().stream()
                .anyMatch(op -> op.opcode() == Opcode.CALL || op.opcode() == Opcode.CRITICAL);
        String text = place(ran.instruction().source().line(), mainFile) + " " + PlainText.source(ran.instruction());
        return Optional.of(new Row(ran.thread(), text, notes, isCall || !notes.isEmpty()));
    }

    private static boolean isInsideCall(Event.Ran ran) {
        return ran.instruction().inLibrary() && !ran.caller().inLibrary();
    }

    /** Whether an access is to a variable or the heap, and not to a stack or a constant. */
    public boolean isNamed(Event.Access access) {
        return access.address() >= program.layout().dataStart() && access.address() < AddressSpace.HEAP_LIMIT;
    }

    private String note(Event.Access access) {
        if (access.isWrite()) {
            return "writes " + value(access, access.value()) + (access.isBuffered() ? " (buffered)" : "");
        }
        return "reads " + value(access, access.value())
                + access.missed()
                        .map(pending -> " (" + value(access, pending.value()) + " is still in core " + pending.thread()
                                + "'s store buffer)")
                        .orElse("");
    }

    private String value(Event.Access access, long bits) {
        long number = Width.signExtend(bits, access.size());
        boolean isPointer = access.size() == Long.BYTES && number >= Layout.CODE_START && number < AddressSpace.END;
        return program.symbols().describe(access.address()) + " = "
                + (isPointer ? "&" + program.symbols().describe(number) : number);
    }
}
