package lockstep.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lockstep.machine.CoreCounters;
import lockstep.machine.RunResult;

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

    private StatisticsText() {}

    public static String of(RunResult result) {
        Table table = new Table(HEADINGS);
        long[] totals = new long[HEADINGS.size() - 1];
        for (int id = 0; id < result.cores().size(); id++) {
            CoreCounters core = result.cores().get(id);
            long[] counts = {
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
            table.add(row(Integer.toString(id), counts));
            Arrays.setAll(totals, column -> totals[column] + counts[column]);
        }
        // The cores run side by side, so their cycles do not add up.
        totals[0] = result.cycles();
        table.add(row("all", totals));
        return table.toString();
    }

    private static List<String> row(String name, long[] counts) {
        List<String> cells = new ArrayList<>(List.of(name));
        for (long count : counts) {
            cells.add(Plain.grouped(count));
        }
        return cells;
    }
}
