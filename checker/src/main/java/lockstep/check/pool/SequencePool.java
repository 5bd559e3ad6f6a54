package lockstep.check.pool;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Gives each distinct sequence of numbers an id, counting from 0. Sequences are compared in full, never by hash alone.
 * Host threads may share a pool: a sequence is complete before its slot is filled, and only adding one takes a lock.
 */
public final class SequencePool {
    public static final int ABSENT = -1;

    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;
    private static final int FIRST_CHUNK = 1 << 8;
    private static final int LARGEST_CHUNK = 1 << 16;

    /** Such a one has a chunk to itself, so that little is wasted at the ends of the others. */
    private static final int LONG_SEQUENCE = LARGEST_CHUNK / 16;

    /** Each sequence lies whole in one chunk, after its length. */
    private volatile long[][] chunks = {new long[FIRST_CHUNK]};

    private int chunkCount = 1;
    private int filling;
    private int usedOfFilling;
    private long words;

    /** For each id, the number of its chunk above its place there. */
    private final LongList places = new LongList();

    /** Each slot holds a hash above an id plus 1, or else 0. */
    private volatile AtomicLongArray slots = new AtomicLongArray(1 << 8);

    public int size() {
        return places.size();
    }

    /** It does not depend on the order in which the sequences came. */
    public long bytes() {
        return places.bytes() + (words + slots.length()) * Long.BYTES;
    }

    /** The array that holds a sequence. It must not be changed. */
    public long[] chunkOf(int id) {
        return chunks[(int) (places.get(id) >>> Integer.SIZE)];
    }

    /** Where a sequence starts in its chunk. Its length lies just before that. */
    public int startOf(int id) {
        return (int) places.get(id);
    }

    /** The id of a sequence, or {@link #ABSENT}. */
    public int find(Sequence sequence) {
        return find(sequence.numbers, sequence.length, hashOf(sequence.numbers, sequence.length));
    }

    public int intern(Sequence sequence) {
        int hash = hashOf(sequence.numbers, sequence.length);
        int id = find(sequence.numbers, sequence.length, hash);
        return id == ABSENT ? add(sequence.numbers, sequence.length, hash) : id;
    }

    /** The same for one that is likely to be new. */
    public int intern(long[] numbers) {
        return add(numbers, numbers.length, hashOf(numbers, numbers.length));
    }

    private static int hashOf(long[] numbers, int length) {
        long mixed = length;
        for (int i = 0; i < length; i++) {
            mixed = Long.rotateLeft((mixed ^ numbers[i]) * GOLDEN_RATIO, Integer.SIZE - 1);
        }
        return (int) ((mixed * GOLDEN_RATIO) >>> Integer.SIZE);
    }

    private int find(long[] numbers, int length, int hash) {
        AtomicLongArray table = slots;
        int mask = table.length() - 1;
        for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
            long entry = table.get(slot);
            if (entry == 0 || ((int) (entry >>> Integer.SIZE) == hash && holds((int) entry - 1, numbers, length))) {
                return (int) entry - 1;
            }
        }
    }

    private boolean holds(int id, long[] numbers, int length) {
        long[] chunk = chunkOf(id);
        int start = startOf(id);
        boolean same = chunk[start - 1] == length;
        for (int i = 0; same && i < length; i++) {
            same = chunk[start + i] == numbers[i];
        }
        return same;
    }

    private synchronized int add(long[] numbers, int length, int hash) {
        int id = find(numbers, length, hash);
        if (id != ABSENT) {
            return id;
        }
        append(numbers, length);
        place(slots, (long) hash << Integer.SIZE | size());
        if (size() > slots.length() / 4 * 3) {
            grow();
        }
        return size() - 1;
    }

    private void append(long[] numbers, int length) {
        int chunk = filling;
        int start = usedOfFilling;
        if (length >= LONG_SEQUENCE) {
            chunk = addChunk(length + 1);
            start = 0;
        } else if (start + length + 1 > chunks[chunk].length) {
            filling = addChunk(Math.max(length + 1, Math.min(LARGEST_CHUNK, 2 * chunks[chunk].length)));
            chunk = filling;
            start = 0;
        }
        chunks[chunk][start] = length;
        System.arraycopy(numbers, 0, chunks[chunk], start + 1, length);
        places.add((long) chunk << Integer.SIZE | (start + 1));
        usedOfFilling = chunk == filling ? start + length + 1 : usedOfFilling;
        words += length + 1;
    }

    private int addChunk(int length) {
        long[][] all = chunkCount == chunks.length ? Arrays.copyOf(chunks, 2 * chunkCount) : chunks;
        all[chunkCount] = new long[length];
        chunks = all;
        return chunkCount++;
    }

    private void grow() {
        AtomicLongArray old = slots;
        AtomicLongArray larger = new AtomicLongArray(2 * old.length());
        for (int slot = 0; slot < old.length(); slot++) {
            if (old.getPlain(slot) != 0) {
                place(larger, old.getPlain(slot));
            }
        }
        slots = larger;
    }

    private static void place(AtomicLongArray table, long entry) {
        int mask = table.length() - 1;
        int slot = (int) (entry >>> Integer.SIZE) & mask;
        while (table.getPlain(slot) != 0) {
            slot = (slot + 1) & mask;
        }
        table.setRelease(slot, entry);
    }
}
