package lockstep.cache;

import static java.util.Objects.requireNonNull;

import java.util.Map;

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
    private final int l2Latency;
    private final int transferLatency;
    private final int memoryLatency;
    private final int longestLatency;
    private final long[] misses;
    private final long[] transfers;
    private final long[] invalidations;

    /** Hears when a request takes a line, or the right to write it, from a core. */
    public interface Snooper {
        void snooped(int core, long now);
    }

    public Caches(
            int cores, Geometry l1Geometry, Geometry l2Geometry, Map<Latency, Integer> latencies, Snooper snooper) {
        this.l1 = new L1[cores];
        for (int core = 0; core < cores; core++) {
            l1[core] = new L1(l1Geometry);
        }
        this.directory = new Directory(l1Geometry.lineShift());
        this.l2 = new L2(l2Geometry, directory);
        this.snooper = snooper;
        this.l2Latency = requireNonNull(latencies.get(Latency.L2));
        this.transferLatency = requireNonNull(latencies.get(Latency.TRANSFER));
        this.memoryLatency = requireNonNull(latencies.get(Latency.MEMORY));
        this.longestLatency = Math.max(l2Latency, Math.max(transferLatency, memoryLatency));
        this.misses = new long[cores];
        this.transfers = new long[cores];
        this.invalidations = new long[cores];
    }

    public L1 l1(int core) {
        return l1[core];
    }

    public LineState state(int core, int line) {
        return l1[core].stateAt(l1[core].find(line));
    }

    /** Whether an access needs no request. This is no use of the line. */
    public boolean wouldHit(int core, int line, boolean write) {
        return state(core, line).allows(write);
    }

    /** Makes an access, and returns when it is complete: {@code now}, if it is a hit. */
    public long access(int core, int line, boolean write, long now) {
        L1 own = l1[core];
        int way = own.find(line);
        LineState state = own.stateAt(way);
        if (state.allows(write)) {
            own.fill(way, line, write ? LineState.MODIFIED : state);
            return now;
        }
        misses[core]++;
        long self = 1L << core;
        long others = directory.holders(line) & ~self;
        int latency = l2.request(line) || state == LineState.SHARED ? l2Latency : memoryLatency;
        if (others != 0) {
            transfers[core]++;
            latency = transferLatency;
            snoop(others, line, write, now);
        }
        if (way == L1.ABSENT) {
            way = own.victimFor(line);
            leave(own.lineAt(way), self);
        }
        directory.setHolders(line, write ? self : others | self);
        own.fill(way, line, write ? LineState.MODIFIED : others == 0 ? LineState.EXCLUSIVE : LineState.SHARED);
        return directory.enqueue(line, now, latency);
    }

    /** The latest that an access could be complete. */
    public long latestCompletion(int line, long now) {
        return Math.max(now, directory.freeAt(line)) + longestLatency;
    }

    public long misses(int core) {
        return misses[core];
    }

    /** How many of a core's misses were on lines that another core held. */
    public long transfers(int core) {
        return transfers[core];
    }

    /** How many lines a core lost to other cores' writes. */
    public long invalidations(int core) {
        return invalidations[core];
    }

    private void snoop(long holders, int line, boolean write, long now) {
        if (!write && Long.bitCount(holders) > 1) {
            return;
        }
        for (long left = holders; left != 0; left &= left - 1) {
            int core = Long.numberOfTrailingZeros(left);
            int way = l1[core].find(line);
            if (write) {
                l1[core].invalidate(way);
                invalidations[core]++;
                snooper.snooped(core, now);
            } else if (l1[core].stateAt(way) != LineState.SHARED) {
                l1[core].share(way);
                snooper.snooped(core, now);
            }
        }
    }

    private void leave(int line, long holder) {
        if (line != L1.ABSENT) {
            directory.setHolders(line, directory.holders(line) & ~holder);
        }
    }
}
