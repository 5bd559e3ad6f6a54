package lockstep.cache;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import lockstep.memory.RecentLines;

/**
 * All the caches of a machine.
 *
 * <p>Requests for one line are served one at a time, in order of arrival. As that order is known on arrival, a request
 * changes states at once, and only its completion waits for the queue. Callers must make requests in order of time.
 */
public final class Caches {
    private final Tags[] l1;
    private final Tags l2;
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
        this.l1 = new Tags[cores];
        for (int core = 0; core < cores; core++) {
            l1[core] = new Tags(l1Geometry, new RecentLines());
        }
        this.l2 = new Tags(l2Geometry, null);
        this.directory = new Directory(l1Geometry.lineShift());
        this.snooper = snooper;
        this.l2Latency = requireNonNull(latencies.get(Latency.L2));
        this.transferLatency = requireNonNull(latencies.get(Latency.TRANSFER));
        this.memoryLatency = requireNonNull(latencies.get(Latency.MEMORY));
        this.longestLatency = Math.max(l2Latency, Math.max(transferLatency, memoryLatency));
        this.misses = new long[cores];
        this.transfers = new long[cores];
        this.invalidations = new long[cores];
    }

    public Tags l1(int core) {
        return l1[core];
    }

    public LineState state(int core, int line) {
        return switch (l1[core].state(line)) {
            case Tags.SHARED -> LineState.SHARED;
            case Tags.EXCLUSIVE -> LineState.EXCLUSIVE;
            case Tags.MODIFIED -> LineState.MODIFIED;
            default -> LineState.INVALID;
        };
    }

    /** Whether an access needs no request. This is no use of the line. */
    public boolean wouldHit(int core, int line, boolean write) {
        return l1[core].state(line) >= (write ? Tags.EXCLUSIVE : Tags.SHARED);
    }

    /** Makes an access, and returns when it is complete: {@code now}, if it is a hit. */
    public long access(int core, int line, boolean write, long now) {
        Tags own = l1[core];
        int index = own.find(line);
        int state = own.stateAt(index);
        if (state >= (write ? Tags.EXCLUSIVE : Tags.SHARED)) {
            own.put(index, line, write ? Tags.MODIFIED : state);
            return now;
        }
        misses[core]++;
        long self = 1L << core;
        long others = directory.holders(line) & ~self;
        int latency = keepInL2(line) || state == Tags.SHARED ? l2Latency : memoryLatency;
        if (others != 0) {
            transfers[core]++;
            latency = transferLatency;
            snoop(others, line, write, now);
        }
        directory.setHolders(line, write ? self : others | self);
        evict(core, own.put(index, line, write ? Tags.MODIFIED : others == 0 ? Tags.EXCLUSIVE : Tags.SHARED));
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
            if (write) {
                l1[core].invalidate(line);
                invalidations[core]++;
                snooper.snooped(core, now);
            } else if (l1[core].state(line) != Tags.SHARED) {
                l1[core].share(line);
                snooper.snooped(core, now);
            }
        }
    }

    private void evict(int core, int entry) {
        if (Tags.stateOf(entry) == Tags.INVALID) {
            return;
        }
        int line = Tags.lineOf(entry);
        directory.setHolders(line, directory.holders(line) & ~(1L << core));
    }

    /** Uses a line in the L2, and returns whether it was there already. */
    private boolean keepInL2(int line) {
        int index = l2.find(line);
        l2.put(index, line, Tags.SHARED);
        return index >= 0;
    }
}
