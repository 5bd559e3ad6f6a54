package lockstep.memory;

import java.util.Arrays;
import lockstep.snapshot.Tape;

/**
 * Finds one core's {@link Window} for an address, if it has one. Entries may be stale: a window knows what it shows.
 */
public final class Windows {
    /** Without a cache, a block is a page. */
    public static final int UNCACHED_SHIFT = Pages.SHIFT;

    private static final int SLOTS = 4096;
    private static final int LEAST_SHIFT = 4;

    /** A block has two to the power of this many bytes. */
    private final int blockShift;

    private final boolean linesHoldBlocks;
    private final Window closed = new Window(new long[0]);
    private final Window[] table = new Window[SLOTS];
    private long uses;

    private Windows(int blockShift, boolean linesHoldBlocks) {
        this.blockShift = blockShift;
        this.linesHoldBlocks = linesHoldBlocks;

        Arrays.fill(table, closed);
    }

    /** For a cache, whose ways are the windows. */
    public static Windows ofLines(int lineShift) {
        return new Windows(blockShiftFor(lineShift), lineShift >= LEAST_SHIFT);
    }

    public static int blockShiftFor(int lineShift) {
        return Math.max(LEAST_SHIFT, Math.min(UNCACHED_SHIFT - 1, lineShift));
    }

    public static Windows uncached() {
        return new Windows(UNCACHED_SHIFT, true);
    }

    /** A table that stays empty. */
    public static Windows noneOpen() {
        return new Windows(UNCACHED_SHIFT, false);
    }

    /** The only window that may show an address. Callers have the block's size at hand, or as a constant. */
    public Window at(long address, int shift) {
        return table[((int) address >>> shift) & (SLOTS - 1)];
    }

    /** The time that the next use of any window will have. */
    public long nextUse() {
        return uses + 1;
    }

    public void pass(Tape tape) {
        uses = tape.pass(uses);
    }

    public void use(Window window) {
        window.lastUse = ++uses;
    }

    /** Makes a way of the cache show the block of an address. */
    public void open(Window window, long address, long[] page, boolean forWriting) {
        if (linesHoldBlocks) {
            window.open(address & -1L << blockShift, page, forWriting);
            table[((int) address >>> blockShift) & (SLOTS - 1)] = window;
        }
    }

    /** Opens a window that belongs to no cache. */
    public void open(long address, long[] page, boolean forWriting) {
        Window window = at(address, blockShift);
        open(window == closed ? new Window(page) : window, address, page, forWriting);
    }
}
