package lockstep.memory;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.function.IntPredicate;
import lockstep.snapshot.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * The stores that one core has made, and that other cores cannot see yet. They leave in the order they came, unless the
 * model {@link MemoryModel#isWeak}. Only then do they have marks.
 */
public final class StoreBuffer {
    /** The capacity of a buffer that is never full. */
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    /** The mark of a store that may pass no earlier one. */
    public static final int RELEASE = 1;

    /** No later store may pass this one, or any before it. */
    public static final int FENCED = 2;

    /** The {@code lr} whose reservation stands has read from this one. */
    public static final int RESERVED = 4;

    /** It is the first to give its bytes a value, so for other threads they have none until it leaves. */
    public static final int DEFINES = 8;

    private static final int FIRST_SLOTS = 16;

    private final int capacity;
    private long[] addresses;
    private long[] values;
    private int[] sizes;
    private byte[] marks;

    /** How many stores have left. The slot of a store is its number, wrapped round. */
    private int head;

    private int count;

    /** For a buffer that may be too long to search: the number of the latest store to each aligned word. */
    private final @Nullable LongIntHashMap latest;

    public StoreBuffer(int capacity) {
        int slots = capacity == UNBOUNDED ? FIRST_SLOTS : Integer.highestOneBit(2 * capacity - 1);
        this.capacity = capacity;
        this.addresses = new long[slots];
        this.values = new long[slots];
        this.sizes = new int[slots];
        this.marks = new byte[slots];
        this.latest = capacity == UNBOUNDED ? new LongIntHashMap() : null;
    }

    public int count() {
        return count;
    }

    public boolean isEmpty() {
        return count == 0;
    }

    public boolean isFull() {
        return count == capacity;
    }

    /** The address of an entry; entry 0 is the oldest. */
    public long address(int entry) {
        return addresses[slot(entry)];
    }

    public int size(int entry) {
        return sizes[slot(entry)];
    }

    public long value(int entry) {
        return values[slot(entry)];
    }

    public int marks(int entry) {
        return marks[slot(entry)];
    }

    public void setMarks(int entry, int bits) {
        marks[slot(entry)] = (byte) bits;
    }

    public boolean overlaps(int entry, long address, int size) {
        return address(entry) < address + size && address < address(entry) + size(entry);
    }

    public void add(long address, int size, long value) {
        if (latest != null) {
            makeRoom();
            latest.put(address / Long.BYTES, head + count);
            latest.put((address + size - 1) / Long.BYTES, head + count);
        }
        int slot = slot(count++);
        addresses[slot] = address;
        sizes[slot] = size;
        marks[slot] = 0;
        values[slot] = value & Pages.mask(size);
    }

    public void removeOldest() {
        head++;
        count--;
    }

    public void remove(int entry) {
        if (entry == 0) {
            removeOldest();
        } else {
            removeIf(each -> each == entry);
        }
    }

    /** Drops the stores that start in a range of addresses. */
    public void discard(long from, long to) {
        removeIf(any -> address(0) >= from && address(0) < to);
    }

    /**
     * Takes each store off the front, and adds it again unless it goes. A fence after one that goes still holds for
     * those before it.
     */
    private void removeIf(IntPredicate goes) {
        int all = count;
        for (int entry = 0; entry < all; entry++) {
            boolean stays = !goes.test(entry);
            long address = address(0);
            int size = size(0);
            long value = value(0);
            int bits = marks(0);
            removeOldest();
            if (stays) {
                add(address, size, value);
                setMarks(count - 1, bits);
            } else if (count > all - entry - 1) {
                setMarks(count - 1, marks(count - 1) | (bits & FENCED));
            }
        }
    }

    /** Whether one buffered store holds all the bytes of a load, which then need not go to the cache. */
    public boolean covers(long address, int size) {
        for (int entry = 0; entry < count; entry++) {
            if (covers(entry, address, size)) {
                return true;
            }
        }
        return false;
    }

    /** What this core's load sees, given what memory holds: its own stores lie on top. */
    public long forward(long address, int size, long inMemory) {
        int last = lastThatMayTouch(address, size);
        int first = Math.max(0, last);
        while (first > 0 && !covers(first, address, size)) {
            first--;
        }
        long value = inMemory;
        for (int entry = first; entry <= last; entry++) {
            long distance = address(entry) - address;
            if (distance < size && -distance < size(entry)) {
                value = (value & ~moved(Pages.mask(size(entry)), distance)) | moved(value(entry), distance);
            }
        }
        return value & Pages.mask(size);
    }

    public void pass(Snapshot snapshot) {
        head = snapshot.pass(head);
        count = snapshot.pass(count);
        snapshot.passAll(addresses);
        snapshot.passAll(values);
        Arrays.setAll(sizes, slot -> snapshot.pass(sizes[slot]));
    }

    private boolean covers(int entry, long address, int size) {
        return address(entry) <= address && address + size <= address(entry) + size(entry);
    }

    /** The entry is negative if there is none. */
    private int lastThatMayTouch(long address, int size) {
        if (latest == null) {
            return count - 1;
        }
        return Math.max(
                        latest.getOrDefault(address / Long.BYTES, -1),
                        latest.getOrDefault((address + size - 1) / Long.BYTES, -1))
                - head;
    }

    /** With the contents in both halves, each store is in its slot whichever half that now falls in. */
    private void makeRoom() {
        if (count == addresses.length) {
            addresses = Arrays.copyOf(addresses, 2 * count);
            values = Arrays.copyOf(values, 2 * count);
            sizes = Arrays.copyOf(sizes, 2 * count);
            marks = Arrays.copyOf(marks, 2 * count);
            System.arraycopy(marks, 0, marks, count, count);
            System.arraycopy(addresses, 0, addresses, count, count);
            System.arraycopy(values, 0, values, count, count);
            System.arraycopy(sizes, 0, sizes, count, count);
        }
    }

    private static long moved(long bytes, long distance) {
        return distance >= 0 ? bytes << (distance * Byte.SIZE) : bytes >>> (-distance * Byte.SIZE);
    }

    private int slot(int entry) {
        return (head + entry) & (addresses.length - 1);
    }
}
