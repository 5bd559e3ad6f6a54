package lockstep.memory;

import java.util.Arrays;

/**
 * Blocks of memory that one core may access with no further ado, since the access would change nothing in its cache.
 * This is only a short cut: whoever fills it must make it forget a block as soon as that stops being true.
 */
public final class RecentLines {
    public static final int BLOCK_BYTES = 64;

    private static final int BLOCK_SHIFT = 6;
    private static final int SLOTS = 512;
    private static final long NOTHING = -1;

    private final long[] readable = new long[SLOTS];
    private final long[] writable = new long[SLOTS];
    private final byte[][] pages = new byte[SLOTS][];

    public RecentLines() {
        Arrays.fill(readable, NOTHING);
        Arrays.fill(writable, NOTHING);
    }

    public boolean canRead(long address, int size) {
        return readable[slotOf(address)] == keyOf(address, size);
    }

    public boolean canWrite(long address, int size) {
        return writable[slotOf(address)] == keyOf(address, size);
    }

    /** The page of an address that can be read or written. */
    public byte[] pageOf(long address) {
        return pages[slotOf(address)];
    }

    public void remember(long address, byte[] page, boolean forWriting) {
        int slot = slotOf(address);
        long block = address & -BLOCK_BYTES;
        writable[slot] = forWriting || writable[slot] == block ? block : NOTHING;
        readable[slot] = block;
        // Storing a reference costs the garbage collector something, even if it is the same one.
        if (pages[slot] != page) {
            pages[slot] = page;
        }
    }

    public void forget(long address) {
        int slot = slotOf(address);
        readable[slot] = NOTHING;
        writable[slot] = NOTHING;
    }

    private static int slotOf(long address) {
        return ((int) address >>> BLOCK_SHIFT) & (SLOTS - 1);
    }

    /** The address of the block, but a misaligned access keeps low bits, and so matches nothing. */
    private static long keyOf(long address, int size) {
        return address & (-BLOCK_BYTES | (size - 1));
    }
}
