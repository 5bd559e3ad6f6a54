package lockstep.cache;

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

    Tags(Geometry geometry) {
        this.ways = geometry.ways();
        this.setMask = geometry.sets() - 1;
        this.entries = new int[geometry.sets() * ways];
    }

    static int lineOf(int entry) {
        return entry >>> STATE_BITS;
    }

    static int stateOf(int entry) {
        return entry & STATE_MASK;
    }

    /** Uses a line, if it is here. */
    public boolean touch(int line) {
        int first = firstOfSet(line);
        return lineOf(entries[first]) == line || promote(first, find(line));
    }

    /** Uses a line, if it is here and already modified. */
    public boolean touchModified(int line) {
        int first = firstOfSet(line);
        int wanted = line << STATE_BITS | MODIFIED;
        if (entries[first] == wanted) {
            return true;
        }
        int index = find(line);
        return index >= 0 && entries[index] == wanted && promote(first, index);
    }

    int state(int line) {
        return stateAt(find(line));
    }

    /** The state at an index that {@link #find} gave. */
    int stateAt(int index) {
        return index < 0 ? INVALID : stateOf(entries[index]);
    }

    /**
     * Uses a line, at the index that {@link #find} gave, and sets its state. Returns the entry that made room, or 0.
     */
    int put(int index, int line, int state) {
        int first = firstOfSet(line);
        int vacated = index < 0 ? first + ways - 1 : index;
        int evicted = index < 0 ? entries[vacated] : 0;
        promote(first, vacated);
        entries[first] = line << STATE_BITS | state;
        return evicted;
    }

    /** Another cache has read a line that is here. That is no use of it. */
    void share(int line) {
        entries[find(line)] = line << STATE_BITS | SHARED;
    }

    /** Drops a line that is here; its place is the next to be filled. */
    void invalidate(int line) {
        int last = firstOfSet(line) + ways - 1;
        int index = find(line);
        System.arraycopy(entries, index + 1, entries, index, last - index);
        entries[last] = 0;
    }

    private int firstOfSet(int line) {
        return (line & setMask) * ways;
    }

    /** The index of a line, or -1. */
    int find(int line) {
        int first = firstOfSet(line);
        for (int index = first; index < first + ways; index++) {
            if (lineOf(entries[index]) == line) {
                return index;
            }
        }
        return -1;
    }

    private boolean promote(int first, int index) {
        if (index < 0) {
            return false;
        }
        int carried = entries[index];
        for (int i = first; i <= index; i++) {
            int displaced = entries[i];
            entries[i] = carried;
            carried = displaced;
        }
        return true;
    }
}
