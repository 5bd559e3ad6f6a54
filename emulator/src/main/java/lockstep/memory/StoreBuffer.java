package lockstep.memory;

import java.util.Arrays;
import lockstep.snapshot.Snapshot;

/** The stores that one core has made, and that other cores cannot see yet. They leave in the order they came. */
public final class StoreBuffer {
    private final int capacity;
    private final int mask;
    private final long[] addresses;
    private final long[] values;
    private final int[] sizes;
    private int head;
    private int count;

    public StoreBuffer(int capacity) {
        int slots = Integer.highestOneBit(2 * capacity - 1);
        this.capacity = capacity;
        this.mask = slots - 1;
        this.addresses = new long[slots];
        this.values = new long[slots];
        this.sizes = new int[slots];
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

    public void add(long address, int size, long value) {
        int slot = slot(count++);
        addresses[slot] = address;
        sizes[slot] = size;
        values[slot] = value & Pages.mask(size);
    }

    public void removeOldest() {
        head = slot(1);
        count--;
    }

    /** Whether one buffered store holds all the bytes of a load, which then need not go to the cache. */
    public boolean covers(long address, int size) {
        for (int entry = 0; entry < count; entry++) {
            if (address(entry) <= address && address + size <= address(entry) + size(entry)) {
                return true;
            }
        }
        return false;
    }

    /** What this core's load sees, given what memory holds: its own stores lie on top. */
    public long forward(long address, int size, long inMemory) {
        long value = inMemory;
        for (int entry = 0; entry < count; entry++) {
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

    private static long moved(long bytes, long distance) {
        return distance >= 0 ? bytes << (distance * Byte.SIZE) : bytes >>> (-distance * Byte.SIZE);
    }

    private int slot(int entry) {
        return (head + entry) & mask;
    }
}
