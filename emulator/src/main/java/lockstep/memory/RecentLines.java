package lockstep.memory;

/**
 * Blocks of memory that one core is known to hit on, each with its page and its way in the cache. This is only a short
 * cut: whoever fills it must make it forget a block as soon as the cache loses the line, or the right to write it.
 */
public final class RecentLines {
    public static final int BLOCK_BYTES = 64;

    private static final int BLOCK_SHIFT = 6;
    private static final int SLOTS = 1024;
    private static final long NOTHING = -1;

    private final Slot[] slots = new Slot[SLOTS];
    private final UseOrder order;

    private static final class Slot {
        long readable = NOTHING;
        long writable = NOTHING;
        byte[] page;
        int way;

        Slot(byte[] page) {
            this.page = page;
        }
    }

    public RecentLines(UseOrder order) {
        this.order = order;
        byte[] noPage = {};
        for (int i = 0; i < SLOTS; i++) {
            slots[i] = new Slot(noPage);
        }
    }

    /** A table that belongs to no cache. */
    public static RecentLines uncached() {
        return new RecentLines(new UseOrder(1));
    }

    public boolean canRead(long address, int size) {
        return slotOf(address).readable == keyOf(address, size);
    }

    public boolean canWrite(long address, int size) {
        return slotOf(address).writable == keyOf(address, size);
    }

    /** Notes a use of an address that can be read or written, and returns its page. */
    public byte[] use(long address) {
        Slot slot = slotOf(address);
        order.use(slot.way);
        return slot.page;
    }

    public void remember(long address, byte[] page, int way, boolean forWriting) {
        Slot slot = slotOf(address);
        long block = address & -BLOCK_BYTES;
        slot.writable = forWriting || slot.writable == block ? block : NOTHING;
        slot.readable = block;
        slot.page = page;
        slot.way = way;
    }

    public void forget(long address) {
        Slot slot = slotOf(address);
        if (slot.readable == (address & -BLOCK_BYTES)) {
            slot.readable = NOTHING;
            slot.writable = NOTHING;
        }
    }

    private Slot slotOf(long address) {
        return slots[((int) address >>> BLOCK_SHIFT) & (SLOTS - 1)];
    }

    /** The address of the block, but a misaligned access keeps low bits, and so matches nothing. */
    private static long keyOf(long address, int size) {
        return address & (-BLOCK_BYTES | (size - 1));
    }
}
