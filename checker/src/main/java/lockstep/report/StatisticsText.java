package lockstep.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lockstep.machine.RunResult;
import lockstep.machine.observe.CoreCounters;
import lockstep.text.PlainText;
import lockstep.text.Table;

/** The table of {@code --stats}. */
public final class StatisticsText {
    private static final List<String> HEADINGS = List.of(
            "core",
            "cycles",
            "instructions",
            "L1 hits",
            "L1 misses",
            "transfers",
            "invalidations",
            "interrupts",
            "spinning",
            "idle");

    private static final int NARROW_CORES = 4;

    private StatisticsText() {}

    public static String of(RunResult result) {
        Table table = new Table(HEADINGS);
        long[] totals = new long[HEADINGS.size() - 1];
        for (int id = 0; id < result.cores().size(); id++) {
            long[] counts = countsOf(result.cores().get(id));
            table.add(row(Integer.toString(id), counts));
            Arrays.setAll(totals, column -> totals[column] + counts[column]);
        }
        // The cores run side by side, so their cycles do not add up.
        totals[0] = result.cycles();
        table.add(row("all", totals));
        return table.toString();
    }

    /** The same figures with a column for each core, in as many tables as keep them within a terminal. */
    public static String narrow(List<CoreCounters> cores) {
        StringJoiner text = new StringJoiner("\n");
        for (int first = 0; first < cores.size(); first += NARROW_CORES) {
            List<List<String>> columns = new ArrayList<>(List.of(HEADINGS));
            for (int id = first; id < Math.min(cores.size(), first + NARROW_CORES); id++) {
                columns.add(row(Integer.toString(id), countsOf(cores.get(id))));
            }
            IntFunction<List<String>> across =
                    row -> columns.stream().map(column -> column.get(row)).toList();
            Table table = new Table(across.apply(0));
            IntStream.range(1, HEADINGS.size()).mapToObj(across).forEach(table::add);
            text.add(table.toString());
        }
        return text.toString();
    }

    private static long[] countsOf(CoreCounters core) {
        return new long[] {
            core.cycles(),
            core.instructions(),
            core.hits(),
            core.misses(),
            core.transfers(),
            core.invalidations(),
            core.interrupts(),
            core.spinning(),
            core.idle()
        };
    }

    private static List<String> row(String name, long[] counts) {
        List<String> cells = new ArrayList<>(List.of(name));
        for (long count : counts) {
            cells.add(PlainText.grouped(count));
        }
        return cells;
    }
}
