package lockstep.cache;

import lockstep.snapshot.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * The shared cache. It sees the requests that L1 caches make, and replaces the line least recently asked for.
 *
 * <p>When a line was last asked for is kept in the {@link Line}, which a request reads anyway. So a hit touches nothing
 * else of the host's memory.
 */
final class L2 {
    private static final long NOT_HERE = 0;

    private final Directory directory;
    private final @Nullable Line[] lines;
    private final int ways;
    private final int setMask;
    private long requests;

    L2(Geometry geometry, Directory directory) {
        this.directory = directory;
        this.ways = geometry.ways();
        this.setMask = geometry.sets() - 1;
        this.lines = new Line[geometry.sets() * ways];
    }

    /** Asks for a line, and returns whether it was here already. */
    boolean request(Line line) {
        boolean wasHere = line.lastRequest != NOT_HERE;
        if (!wasHere) {
            admit(line);
        }
        line.lastRequest = ++requests;
        return wasHere;
    }

    /** Only the places that are filled go in the snapshot, and -1 after them. */
    void pass(Snapshot snapshot) {
        requests = snapshot.pass(requests);
        for (int way = snapshot.pass(nextFilled(0, snapshot));
                way >= 0;
                way = snapshot.pass(nextFilled(way + 1, snapshot))) {
            Line line = lines[way];
            lines[way] = directory.line(snapshot.pass(line == null ? 0 : line.number));
        }
    }

    private int nextFilled(int from, Snapshot snapshot) {
        for (int way = from; way < lines.length && !snapshot.isPlaying(); way++) {
            if (lines[way] != null) {
                return way;
            }
        }
        return -1;
    }

    private void admit(Line line) {
        int first = (line.number & setMask) * ways;
        int oldest = first;
        for (int way = first + 1; way < first + ways && lines[oldest] != null; way++) {
            oldest = lastRequestAt(way) < lastRequestAt(oldest) ? way : oldest;
        }
        Line evicted = lines[oldest];
        if (evicted != null) {
            evicted.lastRequest = NOT_HERE;
            directory.dropIfUnused(evicted);
        }
        lines[oldest] = line;
    }

    private long lastRequestAt(int way) {
        Line line = lines[way];
        return line == null ? NOT_HERE : line.lastRequest;
    }
}
