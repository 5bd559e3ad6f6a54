package lockstep.cache;

import lockstep.memory.Windows;
import lockstep.snapshot.Tape;
import org.jspecify.annotations.Nullable;

/** The lines in one core's cache, and their states. */
public final class L1 {
    private final int core;
    private final Directory directory;

    /** For each set, the way that was placed last; the one after it in the ring was placed first. */
    private final Way[] newest;

    private final Windows windows;
    private final Line none = new Line(-1);

    long misses;
    long transfers;
    long invalidations;
    long invalidationsCaused;

    L1(int core, Geometry geometry, Directory directory) {
        this.core = core;
        this.directory = directory;
        this.newest = new Way[geometry.sets()];
        this.windows = Windows.ofLines(geometry.lineShift());
        long[] noPage = {};
        for (int set = 0; set < newest.length; set++) {
            newest[set] = new Way(none, noPage);
            for (int way = 1; way < geometry.ways(); way++) {
                insertAfter(newest[set], new Way(none, noPage));
            }
        }
    }

    public Windows windows() {
        return windows;
    }

    /** The way that holds a line, if any does. This is no use of it. */
    public @Nullable Way find(Line line) {
        return line.isHeldBy(core) ? wayOf(line) : null;
    }

    /** The way of a line that is here. */
    Way wayOf(Line line) {
        Way way = newest[setOf(line)];
        while (way.line != line) {
            way = way.next;
        }
        return way;
    }

    /** Puts a line in the place of the least recently used one of its set. */
    Way admit(Line line) {
        int set = setOf(line);
        Way way = oldest(set);
        if (way.line != none) {
            release(way);
        }
        way.line = line;
        line.holders |= 1L << core;
        way.placedAt = windows.uses();
        newest[set] = way;
        return way;
    }

    /** Makes an access that the way allows. */
    public void hit(Way way, boolean write) {
        use(way, write ? LineState.MODIFIED : way.state);
    }

    /** Uses a way, whose line gets a state at least as strong as any it had. */
    void use(Way way, LineState state) {
        way.state = state;
        windows.use(way);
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

    void pass(Tape tape) {
        misses = tape.pass(misses);
        transfers = tape.pass(transfers);
        invalidations = tape.pass(invalidations);
        windows.pass(tape);
        for (Way first : newest) {
            Way way = first;
            do {
                int number = tape.pass(way.line.number);
                way.line = number == none.number ? none : directory.line(number);
                way.state = tape.passShared(way.state);
                way.placedAt = tape.pass(way.placedAt);
                way.passUse(tape);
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
        return line.number & (newest.length - 1);
    }

    /**
     * Finds the least recently used way. The first in the ring is that, unless it has been used since the second was
     * placed; it then gets its proper place. So a hit moves nothing, and a miss seldom searches.
     */
    private Way oldest(int set) {
        Way last = newest[set];
        Way first = last.next;
        while (first.lastUse() > first.next.placedAt && first != last) {
            first.placedAt = first.lastUse();
            if (first.placedAt > last.placedAt) {
                last = first;
            } else {
                last.next = first.next;
                Way before = first.next;
                while (before.next.placedAt < first.placedAt) {
                    before = before.next;
                }
                insertAfter(before, first);
            }
            first = last.next;
        }
        return first;
    }

    private void moveToFront(Way way) {
        int set = setOf(way.line);
        Way before = way;
        while (before.next != way) {
            before = before.next;
        }
        if (newest[set] == way) {
            newest[set] = before;
        } else {
            before.next = way.next;
            insertAfter(newest[set], way);
        }
        way.placedAt = 0;
    }

    private static void insertAfter(Way before, Way way) {
        way.next = before.next;
        before.next = way;
    }
}
