package lockstep.interleaving;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.check.state.Event;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.provenance.ThreadNames;
import lockstep.source.SourceLine;
import lockstep.text.PlainText;
import lockstep.text.Wording;
import lockstep.text.Wrapping;

/**
 * Draws a replayed schedule. Time runs down the page. Each thread has a column if there is room for that, and else its
 * name stands where its turn begins.
 */
public final class InterleavingTable {
    private static final int WIDEST_NAME = 30;

    /** Longer notes are broken, rather than the source cut. */
    private static final int ROOM_FOR_NOTES = 44;

    private static final int NUMBER_WIDTH = 3;
    private static final int DEEPEST = 4;
    private static final String MARGIN = "  ";

    private final Wording wording;
    private final ThreadNames names;
    private final List<Row> rows;
    private final String mainFile;

    public InterleavingTable(Program program, List<Event> events, ThreadNames names) {
        this.wording = new Wording(program);
        this.names = names;
        this.rows = Folding.fold(Rows.of(program, events));
        this.mainFile = rows.stream()
                .flatMap(row -> row.place().stream())
                .filter(place -> !wording.isOfDriver(place))
                .collect(Collectors.groupingBy(place -> place.origin().file(), TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
    }

    /** If there are more than so many rows, the first few and the last are shown. */
    public String text(int mostRows) {
        List<Row> shown = new ArrayList<>(rows);
        if (shown.size() > mostRows) {
            List<Row> middle = shown.subList(mostRows / 4, shown.size() - (mostRows - mostRows / 4));
            Row gap = Row.remark(
                    middle.get(0).thread(),
                    middle.size() == 1
                            ? "1 row is left out"
                            : PlainText.grouped(middle.size()) + " rows of all threads are left out",
                    List.of("--trace on the replay has more"));
            middle.clear();
            middle.add(gap);
        }
        if (shown.isEmpty()) {
            return "";
        }
        String columns = inColumns(shown);
        return columns.lines().allMatch(line -> line.length() <= Wrapping.WIDTH) && !names.areByRoutine()
                ? columns
                : asList(shown);
    }

    private String inColumns(List<Row> shown) {
        List<Integer> threads =
                shown.stream().map(Row::thread).distinct().sorted().toList();
        int width =
                Stream.concat(shown.stream().map(this::cell), threads.stream().map(this::label))
                                .mapToInt(String::length)
                                .max()
                                .orElse(0)
                        + MARGIN.length();
        StringBuilder text = new StringBuilder(line(threads, width, this::label, ""));
        shown.forEach(row -> text.append(line(
                threads, width, thread -> thread == row.thread() ? cell(row) : "", String.join(", ", row.notes()))));
        return text.toString();
    }

    private static String line(List<Integer> threads, int width, IntFunction<String> cell, String note) {
        return (MARGIN
                                + threads.stream()
                                        .map(thread -> PlainText.left(cell.apply(thread), width))
                                        .collect(Collectors.joining())
                                + note)
                        .stripTrailing()
                + "\n";
    }

    private String asList(List<Row> shown) {
        int nameWidth = Math.min(
                WIDEST_NAME,
                shown.stream()
                        .mapToInt(row -> label(row.thread()).length())
                        .max()
                        .orElse(0));
        int noteWidth = Math.min(
                ROOM_FOR_NOTES,
                shown.stream()
                        .mapToInt(row -> String.join(", ", row.notes()).length())
                        .max()
                        .orElse(0));
        int lineWidth = Math.min(
                Wrapping.WIDTH - nameWidth - noteWidth - 3 * MARGIN.length(),
                shown.stream().mapToInt(row -> cell(row).length()).max().orElse(0));
        StringBuilder text = new StringBuilder();
        int previous = -1;
        for (Row row : shown) {
            String name = row.thread() == previous ? "" : Wrapping.cut(label(row.thread()), nameWidth);
            String cell = row.notes().isEmpty()
                    ? Wrapping.cut(cell(row), Wrapping.WIDTH - nameWidth - 2 * MARGIN.length())
                    : PlainText.left(Wrapping.cut(cell(row), lineWidth), lineWidth) + MARGIN;
            text.append(Wrapping.list(
                    MARGIN + PlainText.left(name, nameWidth) + MARGIN + cell, String.join(", ", row.notes())));
            previous = row.thread();
        }
        return text.toString();
    }

    private String label(int thread) {
        return PlainText.visible(names.label(thread));
    }

    /** A handler is a nested part of its core's column. */
    private String cell(Row row) {
        return "| ".repeat(Math.min(row.depth(), DEEPEST)) + unnestedCell(row);
    }

    /** A line's number has its file's name unless that is the one that most rows are in, a driver's apart, and its text
     * is at hand.
     */
    private String unnestedCell(Row row) {
        if (row.place().isEmpty()) {
            return "-- " + row.text();
        }
        Instruction place = row.place().get();
        SourceLine line = PlainText.lineOf(place);
        String source = PlainText.source(place);
        return (line.file().equals(mainFile) && !source.isEmpty()
                        ? PlainText.right(Integer.toString(line.number()), NUMBER_WIDTH)
                        : PlainText.shortPosition(place))
                + " " + source + wording.driversComment(place);
    }
}
