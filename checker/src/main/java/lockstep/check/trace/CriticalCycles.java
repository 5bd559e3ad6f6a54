package lockstep.check.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the reorderings that matter among the many of a schedule. An execution that no interleaving could give has a
 * cycle of program order and of conflicts between threads (Shasha and Snir, 1988), and the pairs that are out of order
 * on the simplest such cycle are to blame.
 */
final class CriticalCycles {
    /** Of the accesses that threads share, only the latest so many are looked at. */
    private static final int MOST_ACCESSES = 300;

    /** A step against the order of memory costs more than any number that go with it. */
    private static final int BACKWARD = 2 * MOST_ACCESSES;

    private static final int UNREACHED = Integer.MAX_VALUE / 2;

    private final List<OrderLog.Entry> accesses;

    /** What it costs to go from one access to another. */
    private final int[][] steps;

    private CriticalCycles(List<OrderLog.Entry> accesses) {
        this.accesses = accesses;
        this.steps = new int[accesses.size()][accesses.size()];
        long[] times = accesses.stream().mapToLong(this::timeForOthers).toArray();
        for (int from = 0; from < steps.length; from++) {
            for (int to = 0; to < steps.length; to++) {
                OrderLog.Entry one = accesses.get(from);
                OrderLog.Entry other = accesses.get(to);
                steps[from][to] = one.precedes(other)
                        ? (isReordered(one, other) ? BACKWARD : times[from] > times[to] ? UNREACHED : 1)
                        : conflict(one, other) && times[from] < times[to] ? 1 : UNREACHED;
            }
        }
    }

    static List<Reordering> in(OrderLog log) {
        return new CriticalCycles(shared(log.entries())).simplest();
    }

    private static List<OrderLog.Entry> shared(List<OrderLog.Entry> all) {
        List<OrderLog.Entry> shared = all.stream()
                .filter(entry -> all.stream().anyMatch(other -> conflict(entry, other)))
                .toList();
        return shared.subList(Math.max(0, shared.size() - MOST_ACCESSES), shared.size());
    }

    /**
     * Of equal cycles it takes one that is cheap to forbid, and then the latest, which is nearest to what goes wrong.
     */
    private List<Reordering> simplest() {
        int least = UNREACHED;
        List<Reordering> blamed = List.of();
        for (int later = 0; later < steps.length; later++) {
            int overtaker = later;
            int[] passed = IntStream.range(0, steps.length)
                    .filter(earlier -> steps[earlier][overtaker] == BACKWARD)
                    .toArray();
            int[] previous = new int[steps.length];
            int[] costs = passed.length == 0 ? previous : costsFrom(later, previous);
            for (int earlier : passed) {
                int cost = 2 * costs[earlier] + (needsFullFence(accesses.get(earlier), accesses.get(later)) ? 1 : 0);
                if (costs[earlier] < UNREACHED && cost <= least) {
                    least = cost;
                    blamed = onCycle(earlier, later, previous);
                }
            }
        }
        return blamed;
    }

    /** Dijkstra's algorithm. A way leaves the thread of its start at once, and comes back only at its end. */
    private int[] costsFrom(int start, int[] previous) {
        int[] costs = new int[steps.length];
        Arrays.fill(costs, UNREACHED);
        BitSet open = new BitSet();
        int thread = accesses.get(start).thread;
        costs[start] = 0;
        for (int from = start; from >= 0; from = cheapest(open, costs)) {
            open.clear(from);
            for (int to = 0; to < steps.length; to++) {
                boolean isOwn = accesses.get(to).thread == thread;
                if (!(isOwn && from == start) && costs[from] + steps[from][to] < costs[to]) {
                    costs[to] = costs[from] + steps[from][to];
                    previous[to] = from;
                    open.set(to, !isOwn);
                }
            }
        }
        return costs;
    }

    private static int cheapest(BitSet open, int[] costs) {
        return open.stream()
                .reduce((one, other) -> costs[other] < costs[one] ? other : one)
                .orElse(-1);
    }

    private List<Reordering> onCycle(int earlier, int later, int[] previous) {
        List<Reordering> pairs = new ArrayList<>(List.of(pair(earlier, later)));
        for (int to = earlier; to != later; to = previous[to]) {
            if (steps[previous[to]][to] == BACKWARD) {
                pairs.add(pair(previous[to], to));
            }
        }
        return pairs;
    }

    private Reordering pair(int earlier, int later) {
        return new Reordering(accesses.get(later).thread, accesses.get(earlier).side, accesses.get(later).side);
    }

    /** To other threads, a load that has read its own thread's store comes when that does. */
    private long timeForOthers(OrderLog.Entry entry) {
        return accesses.stream()
                .filter(store -> store.side.writes() && store.precedes(entry) && store.overlaps(entry))
                .mapToLong(store -> store.time)
                .reduce(entry.time, Math::max);
    }

    private static boolean needsFullFence(OrderLog.Entry earlier, OrderLog.Entry later) {
        return !earlier.side.reads() && !later.side.writes();
    }

    private static boolean isReordered(OrderLog.Entry earlier, OrderLog.Entry later) {
        return later.time < earlier.time && !earlier.overlaps(later);
    }

    private static boolean conflict(OrderLog.Entry one, OrderLog.Entry other) {
        return one.thread != other.thread && one.overlaps(other) && (one.side.writes() || other.side.writes());
    }
}
