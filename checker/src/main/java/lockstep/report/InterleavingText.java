package lockstep.report;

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
import lockstep.source.SourceLine;
import lockstep.text.PlainText;

/** Draws a replayed schedule: a column for each thread, with source lines and what they read and wrote. */
public final class InterleavingText {
    /** With more rows than this, instructions that touch nothing shared are left out. */
    private static final int SHORT = 40;

    private static final int MOST_ROWS = 300;
    private static final int WIDEST = 44;

    private final Program program;

    /** A row is telling if the story cannot do without it. */
    private record Row(int thread, String text, String note, boolean isTelling) {}

    public InterleavingText(Program program) {
        this.program = program;
    }

    public String of(List<Event> moments) {
        String mainFile = moments.stream()
                .filter(Event.Ran.class::isInstance)
                .map(moment -> ((Event.Ran) moment).caller().line().file())
                .findFirst()
                .orElse("");
        List<Row> all = moments.stream()
                .flatMap(moment -> row(moment, mainFile).stream())
                .toList();
        List<Row> rows = IntStream.range(0, all.size())
                .filter(index -> all.size() <= SHORT || all.get(index).isTelling() || index == all.size() - 1)
                .mapToObj(all::get)
                .toList();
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

    /** One moment on a line of its own, unless it is not worth one. */
    public Optional<String> sentence(Event moment) {
        return row(moment, "")
                .map(row -> "thread " + row.thread() + ": " + row.text().strip().replaceFirst("^-- ", "")
                        + (row.note().isEmpty() ? "" : "; " + row.note()));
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

    private Optional<Row> row(Event moment, String mainFile) {
        if (moment instanceof Event.Remark remark) {
            return Optional.of(new Row(remark.thread(), "-- " + remark.text(), "", true));
        }
        if (moment instanceof Event.Drained drained) {
            return Optional.of(drained.store())
                    .filter(this::isNamed)
                    .map(store -> new Row(
                            drained.thread(),
                            "-- buffer drains",
                            value(store, store.value()) + " is now visible",
                            true));
        }
        Event.Ran ran = (Event.Ran) moment;
        String notes =
                ran.accesses().stream().filter(this::isNamed).map(this::note).collect(Collectors.joining(", "));
        if (ran.instruction().inLibrary() && !ran.caller().inLibrary()) {
            // Inside a call into the library, only its atomic steps are worth a row.
            boolean matters = !notes.isEmpty() && ran.accesses().stream().anyMatch(Event.Access::isAtomic);
            return matters
                    ? Optional.of(new Row(ran.thread(), "      (inside that call)", notes, true))
                    : Optional.empty();
        }
        boolean isCall = ran.instruction().ops().stream()
                .anyMatch(op -> op.opcode() == Opcode.CALL || op.opcode() == Opcode.CRITICAL);
        String text = place(ran.instruction().source().line(), mainFile) + " " + PlainText.source(ran.instruction());
        boolean isStartUp = ran.instruction().inLibrary()
                && ran.instruction().source().line().file().startsWith("threads/");
        return isStartUp
                ? Optional.empty()
                : Optional.of(new Row(ran.thread(), text, notes, isCall || !notes.isEmpty()));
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
