package lockstep.memory;

import java.util.Arrays;
import lockstep.snapshot.Snapshot;

/**
 * A software TLB, as emulators have: it finds the host memory of an address that one core may use at once. The guest
 * cannot notice it. Entries may be stale, since each knows what it shows.
 */
public final class SoftTlb {
    /** Without a cache, a block is a page. */
    public static final int UNCACHED_SHIFT = Pages.SHIFT;

    private static final int SLOTS = 4096;
    private static final int LEAST_SHIFT = 4;

    /** A block has two to the power of this many bytes. */
    private final int blockShift;

    private final boolean linesHoldBlocks;
    private final TlbEntry closed = new TlbEntry(new long[0]);
    private final TlbEntry[] table = new TlbEntry[SLOTS];
    private long uses;

    private SoftTlb(int blockShift, boolean linesHoldBlocks) {
        this.blockShift = blockShift;
        this.linesHoldBlocks = linesHoldBlocks;

        Arrays.fill(table, closed);
    }

    /** For a cache, whose ways are the entries. */
    public static SoftTlb ofLines(int lineShift) {
        return new SoftTlb(blockShiftFor(lineShift), lineShift >= LEAST_SHIFT);
    }

    public static int blockShiftFor(int lineShift) {
        return Math.max(LEAST_SHIFT, Math.min(UNCACHED_SHIFT - 1, lineShift));
    }

    public static SoftTlb uncached() {
        return new SoftTlb(UNCACHED_SHIFT, true);
    }

    /** A table that stays empty. */
    public static SoftTlb noneOpen() {
        return new SoftTlb(UNCACHED_SHIFT, false);
    }

    /** The only entry that may show an address. Callers have the block's size at hand, or as a constant. */
    public TlbEntry at(long address, int shift) {
        return table[((int) address >>> shift) & (SLOTS - 1)];
    }

    /** The time that the next use of any entry will have. */
    public long nextUse() {
        return uses + 1;
    }

    public void pass(Snapshot snapshot) {
        uses = snapshot.pass(uses);
    }

    public void use(TlbEntry entry) {
        entry.lastUse = ++uses;
    }

    /** Closes every entry of the table. A cache may have others, which their slots no longer hold. */
    public void closeAll() {
        for (TlbEntry entry : table) {
            entry.close();
        }
    }

    /** Makes a way of the cache show the block of an address. */
    public void open(TlbEntry entry, long address, long[] page, boolean forWriting) {
        if (linesHoldBlocks) {
            entry.open(address & -1L << blockShift, page, forWriting);
            table[((int) address >>> blockShift) & (SLOTS - 1)] = entry;
        }
    }

    /** Opens an entry that belongs to no cache. */
    public void open(long address, long[] page, boolean forWriting) {
        TlbEntry entry = at(address, blockShift);
        open(entry == closed ? new TlbEntry(page) : entry, address, page, forWriting);
    }
}
