package lockstep.cache;

import static java.util.Objects.requireNonNull;

import lockstep.memory.RecentLines;
import org.jspecify.annotations.Nullable;

/** The lines in one cache, and their states. Each set is kept in order of use, the most recent first. */
public final class Tags {
    // An entry is a line's number, followed by two bits of state. Line 0 is never accessed, so 0 is an empty entry.
    static final int INVALID = 0;
    static final int SHARED = 1;
    static final int EXCLUSIVE = 2;
    static final int MODIFIED = 3;

    private static final int STATE_BITS = 2;
    private static final int STATE_MASK = 3;

    private final int[] entries;
    private final int ways;
    private final int setMask;
    private final int lineShift;
    private final @Nullable RecentLines recent;

    Tags(Geometry geometry, @Nullable RecentLines recent) {
        this.ways = geometry.ways();
        this.setMask = geometry.sets() - 1;
        this.lineShift = geometry.lineShift();
        this.entries = new int[geometry.sets() * ways];
        this.recent = recent;
    }

    static int lineOf(int entry) {
        return entry >>> STATE_BITS;
    }

    static int stateOf(int entry) {
        return entry & STATE_MASK;
    }

    /** An L1's table, which forgets a line when it stops being the first of its set, or changes state. */
    public RecentLines recentLines() {
        return requireNonNull(recent);
    }

    /** Uses a line, if it is here; for a write, only if it is already modified. */
    public boolean touch(int line, boolean write) {
        int index = find(line);
        if (index < 0 || (write && stateOf(entries[index]) != MODIFIED)) {
            return false;
        }
        if (index != firstOfSet(line)) {
            put(index, line, stateOf(entries[index]));
        }
        return true;
    }

    int state(int line) {
        return stateAt(find(line));
    }

    /** The index of a line, or -1. */
    int find(int line) {
        int index = firstOfSet(line);
        int last = index + ways - 1;
        // HotSpot would unroll a for loop, which takes longer to set up than so short a search takes to run.
        while (lineOf(entries[index]) != line) {
            if (index++ == last) {
                return -1;
            }
        }
        return index;
    }

    /** The state at an index that {@link #find} gave. */
    int stateAt(int index) {
        return index < 0 ? INVALID : stateOf(entries[index]);
    }

    /** Uses a line, at the index that {@link #find} gave, and sets its state. Returns the entry that made room, or 0. */
    int put(int index, int line, int state) {
        int first = firstOfSet(line);
        int vacated = index < 0 ? first + ways - 1 : index;
        int evicted = index < 0 ? entries[vacated] : 0;
        forget(lineOf(entries[first]));
        System.arraycopy(entries, first, entries, first + 1, vacated - first);
        entries[first] = line << STATE_BITS | state;
        return evicted;
    }

    /** Another cache has read a line that is here. That is no use of it. */
    void share(int line) {
        forget(line);
        entries[find(line)] = line << STATE_BITS | SHARED;
    }

    /** Drops a line that is here; its place is the next to be filled. */
    void invalidate(int line) {
        forget(line);
        int last = firstOfSet(line) + ways - 1;
        int index = find(line);
        System.arraycopy(entries, index + 1, entries, index, last - index);
        entries[last] = 0;
    }

    private int firstOfSet(int line) {
        return (line & setMask) * ways;
    }

    private void forget(int line) {
        if (recent != null) {
            long address = (long) line << lineShift;
            long end = address + (1L << lineShift);
            do {
                recent.forget(address);
                address += RecentLines.BLOCK_BYTES;
            } while (address < end);
        }
    }
}
