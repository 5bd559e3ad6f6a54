package lockstep.cache;

import java.util.Arrays;
import lockstep.memory.RecentLines;
import lockstep.memory.UseOrder;

/** The lines in one core's cache, and their states. A way is numbered across all sets. */
public final class L1 {
    public static final int ABSENT = -1;

    private final int[] lines;
    private final LineState[] states;
    private final UseOrder order;
    private final RecentLines recent;
    private final int ways;
    private final int setMask;
    private final int lineShift;
    private int lastFilled;

    L1(Geometry geometry) {
        this.ways = geometry.ways();
        this.setMask = geometry.sets() - 1;
        this.lineShift = geometry.lineShift();
        this.lines = new int[geometry.sets() * ways];
        this.states = new LineState[lines.length];
        this.order = new UseOrder(lines.length);
        this.recent = new RecentLines(order);
        Arrays.fill(lines, ABSENT);
        Arrays.fill(states, LineState.INVALID);
    }

    public RecentLines recentLines() {
        return recent;
    }

    /** Uses a line and returns its way, if it is here; for a write, only if it is already modified. */
    public int touch(int line, boolean write) {
        int way = find(line);
        if (way == ABSENT || (write && states[way] != LineState.MODIFIED)) {
            return ABSENT;
        }
        order.use(way);
        return way;
    }

    /** The way that holds a line, or {@link #ABSENT}. */
    int find(int line) {
        if (lines[lastFilled] == line) {
            return lastFilled;
        }
        int way = (line & setMask) * ways;
        int last = way + ways - 1;
        // HotSpot would unroll a for loop, which takes longer to set up than so short a search takes to run.
        while (lines[way] != line) {
            if (way++ == last) {
                return ABSENT;
            }
        }
        return way;
    }

    LineState stateAt(int way) {
        return way == ABSENT ? LineState.INVALID : states[way];
    }

    /** The line in a way, or {@link #ABSENT}. */
    int lineAt(int way) {
        return lines[way];
    }

    /** The way that a new line will take. */
    int victimFor(int line) {
        return order.oldest((line & setMask) * ways, ways);
    }

    /** Uses a way for a line, which gets a state at least as strong as any it had. */
    void fill(int way, int line, LineState state) {
        if (lines[way] != line) {
            forget(lines[way]);
            lines[way] = line;
        }
        states[way] = state;
        order.use(way);
        lastFilled = way;
    }

    /** Another cache has read a line that is here. That is no use of it. */
    void share(int way) {
        forget(lines[way]);
        states[way] = LineState.SHARED;
    }

    void invalidate(int way) {
        forget(lines[way]);
        lines[way] = ABSENT;
        states[way] = LineState.INVALID;
        order.vacate(way);
    }

    private void forget(int line) {
        long address = (long) line << lineShift;
        long end = address + (1L << lineShift);
        do {
            recent.forget(address);
            address += RecentLines.BLOCK_BYTES;
        } while (address < end);
    }
}
