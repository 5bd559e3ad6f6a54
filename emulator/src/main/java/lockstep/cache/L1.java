package lockstep.cache;

import lockstep.memory.SoftTlb;
import lockstep.snapshot.Snapshot;
import org.jspecify.annotations.Nullable;

/** The lines in one core's cache, and their states. */
public final class L1 {
    private final int core;
    private final Directory directory;

    /** For each set, the way that was placed first; the one before it in the ring was placed last. */
    private final Way[] firsts;

    private final SoftTlb tlb;
    private final Line none = new Line(-1);

    long misses;
    long transfers;
    long readTransfers;
    long invalidations;
    long invalidationsCaused;

    L1(int core, Geometry geometry, Directory directory) {
        this.core = core;
        this.directory = directory;
        this.firsts = new Way[geometry.sets()];
        this.tlb = SoftTlb.ofLines(geometry.lineShift());
        long[] noPage = {};
        for (int set = 0; set < firsts.length; set++) {
            firsts[set] = new Way(none, noPage);
            for (int way = 1; way < geometry.ways(); way++) {
                insertAfter(firsts[set], new Way(none, noPage));
            }
        }
    }

    public SoftTlb tlb() {
        return tlb;
    }

    /** Makes the next access to each line ask for its page again. The lines stay. */
    public void closeWays() {
        for (Way first : firsts) {
            Way way = first;
            do {
                way.close();
                way = way.next;
            } while (way != first);
        }
    }

    /** The way that holds a line, if any does. This is no use of it. */
    public @Nullable Way find(Line line) {
        return line.isHeldBy(core) ? wayOf(line) : null;
    }

    /** The way of a line that is here. */
    Way wayOf(Line line) {
        Way way = firsts[setOf(line)];
        while (way.line != line) {
            way = way.next;
        }
        return way;
    }

    /** Puts a line in the place of the least recently used one of its set. The caller must use it at once. */
    Way admit(Line line) {
        int set = setOf(line);
        Way way = firsts[set];
        if (way.wasHitSincePlaced()) {
            way = leastRecentlyUsed(way);
        }
        if (way.line != none) {
            release(way);
        }
        way.line = line;
        line.holders |= 1L << core;
        way.placedAt = tlb.nextUse();
        firsts[set] = way.next;
        return way;
    }

    /** Makes an access that the way allows. */
    public void hit(Way way, boolean write) {
        use(way, write ? LineState.MODIFIED : way.state);
    }

    /** Uses a way, whose line gets a state at least as strong as any it had. */
    void use(Way way, LineState state) {
        way.state = state;
        tlb.use(way);
    }

    /** Another cache has read a line that is here. That is no use of it. */
    void share(Way way) {
        way.close();
        way.state = LineState.SHARED;
    }

    void invalidate(Way way) {
        moveToFront(way);
        release(way);
        way.line = none;
        way.state = LineState.INVALID;
        way.forgetUse();
        invalidations++;
    }

    void pass(Snapshot snapshot) {
        misses = snapshot.pass(misses);
        transfers = snapshot.pass(transfers);
        readTransfers = snapshot.pass(readTransfers);
        invalidations = snapshot.pass(invalidations);
        tlb.pass(snapshot);
        for (Way first : firsts) {
            Way way = first;
            do {
                int number = snapshot.pass(way.line.number);
                way.line = number == none.number ? none : directory.line(number);
                way.state = snapshot.passShared(way.state);
                way.placedAt = snapshot.pass(way.placedAt);
                way.passUse(snapshot);
                way = way.next;
            } while (way != first);
        }
    }

    private void release(Way way) {
        way.close();
        way.line.holders &= ~(1L << core);
        directory.dropIfUnused(way.line);
    }

    private int setOf(Line line) {
        return line.number & (firsts.length - 1);
    }

    /**
     * Turns a ring until it starts with its least recently used way. The first is that, unless it has been used since
     * the second was placed; it then gets its proper place. So a hit moves nothing, and a miss seldom searches.
     */
    private static Way leastRecentlyUsed(Way start) {
        Way first = start;
        while (first.lastUse() > first.next.placedAt && first.next != first) {
            Way moved = first;
            first = moved.next;
            moved.placedAt = moved.lastUse();
            Way before = moved.previous;
            while (before.placedAt > moved.placedAt) {
                before = before.previous;
            }
            moveAfter(before, moved);
        }
        return first;
    }

    private void moveToFront(Way way) {
        int set = setOf(way.line);
        if (firsts[set] != way) {
            moveAfter(firsts[set].previous, way);
            firsts[set] = way;
        }
        way.placedAt = 0;
    }

    private static void moveAfter(Way before, Way way) {
        if (before != way && before.next != way) {
            way.previous.next = way.next;
            way.next.previous = way.previous;
            insertAfter(before, way);
        }
    }

    private static void insertAfter(Way before, Way way) {
        way.previous = before;
        way.next = before.next;
        before.next.previous = way;
        before.next = way;
    }
}
