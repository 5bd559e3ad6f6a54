package lockstep.cache;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import lockstep.snapshot.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * All the caches of a machine.
 *
 * <p>Requests for one line are served one at a time, in order of arrival. As that order is known on arrival, a request
 * changes states at once, and only its completion waits for the queue. Callers must make requests in order of time.
 */
public final class Caches {
    private final L1[] l1;
    private final L2 l2;
    private final Directory directory;
    private final Snooper snooper;
    private final int lineShift;
    private final int l2Latency;
    private final int transferLatency;
    private final int memoryLatency;
    private final int longestLatency;

    /** Hears when a request takes a line, or the right to write it, from a core. */
    public interface Snooper {
        void snooped(int core, long now);
    }

    public Caches(
            int cores, Geometry l1Geometry, Geometry l2Geometry, Map<Latency, Integer> latencies, Snooper snooper) {
        this.directory = new Directory(l1Geometry.lineShift());
        this.l1 = new L1[cores];
        for (int core = 0; core < cores; core++) {
            l1[core] = new L1(core, l1Geometry, directory);
        }
        this.l2 = new L2(l2Geometry, directory);
        this.snooper = snooper;
        this.lineShift = l1Geometry.lineShift();
        this.l2Latency = requireNonNull(latencies.get(Latency.L2));
        this.transferLatency = requireNonNull(latencies.get(Latency.TRANSFER));
        this.memoryLatency = requireNonNull(latencies.get(Latency.MEMORY));
        this.longestLatency = Math.max(l2Latency, Math.max(transferLatency, memoryLatency));
    }

    public L1 l1(int core) {
        return l1[core];
    }

    public Line line(int number) {
        return directory.line(number);
    }

    public LineState state(int core, int number) {
        Way way = l1[core].find(line(number));
        return way == null ? LineState.INVALID : way.state;
    }

    /** Whether an access needs no request. This is no use of the line. */
    public boolean wouldHit(int core, int number, boolean write) {
        return state(core, number).allows(write);
    }

    /** Makes an access, and returns when it is complete: {@code now}, if it is a hit. */
    public long access(int core, int number, boolean write, long now) {
        Line line = line(number);
        Way way = l1[core].find(line);
        if (way != null && way.allows(write)) {
            l1[core].hit(way, write);
            return now;
        }
        request(core, line, way, write, now);
        return line.freeAt;
    }

    /** Requests a line that a core does not have, and returns its way. It arrives at {@link Line#freeAt}. */
    public Way fetch(int core, Line line, boolean write, long now) {
        return request(core, line, null, write, now);
    }

    /** The latest that an access could be complete. */
    public long latestCompletion(Line line, long now) {
        return Math.max(now, line.freeAt) + longestLatency;
    }

    public long misses(int core) {
        return l1[core].misses;
    }

    /** How many of a core's misses were on lines that another core held. */
    public long transfers(int core) {
        return l1[core].transfers;
    }

    /** How many of those were for reading. */
    public long readTransfers(int core) {
        return l1[core].readTransfers;
    }

    /** How many lines a core lost to other cores' writes. */
    public long invalidations(int core) {
        return l1[core].invalidations;
    }

    /** How many lines other cores lost to a core's writes. */
    public long invalidationsCaused(int core) {
        return l1[core].invalidationsCaused;
    }

    /** The lines that any L1 has, by address, with their states on every core. */
    public NavigableMap<Long, List<LineState>> contents() {
        NavigableMap<Long, List<LineState>> contents = new TreeMap<>();
        for (Line line : directory.lines()) {
            if (line.holders != 0) {
                contents.put(
                        (long) line.number << lineShift,
                        IntStream.range(0, l1.length)
                                .mapToObj(core -> state(core, line.number))
                                .toList());
            }
        }
        return contents;
    }

    public void pass(Snapshot snapshot) {
        directory.pass(snapshot);
        l2.pass(snapshot);
        for (L1 cache : l1) {
            cache.pass(snapshot);
        }
    }

    /** Serves a miss. If the core has the line, it has it shared and wants to write. */
    private Way request(int core, Line line, @Nullable Way shared, boolean write, long now) {
        L1 own = l1[core];
        own.misses++;
        long others = line.holders & ~(1L << core);
        int latency = l2.request(line) || shared != null ? l2Latency : memoryLatency;
        if (others != 0) {
            own.transfers++;
            own.readTransfers += write ? 0 : 1;
            latency = transferLatency;
            own.invalidationsCaused += write ? Long.bitCount(others) : 0;
            snoop(others, line, write, now);
        }
        Way way = shared == null ? own.admit(line) : shared;
        own.use(way, write ? LineState.MODIFIED : others == 0 ? LineState.EXCLUSIVE : LineState.SHARED);
        line.enqueue(now, latency);
        return way;
    }

    private void snoop(long holders, Line line, boolean write, long now) {
        if (!write && Long.bitCount(holders) > 1) {
            return;
        }
        for (long left = holders; left != 0; left &= left - 1) {
            int core = Long.numberOfTrailingZeros(left);
            Way way = l1[core].wayOf(line);
            if (write) {
                line.wasFoughtOver = true;
                l1[core].invalidate(way);
                snooper.snooped(core, now);
            } else if (way.state != LineState.SHARED) {
                l1[core].share(way);
                snooper.snooped(core, now);
            }
        }
    }
}
