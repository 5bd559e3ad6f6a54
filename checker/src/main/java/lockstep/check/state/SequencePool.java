package lockstep.check.state;

import java.util.Arrays;

/**
 * Gives each distinct sequence of numbers an id, counting from 0. Sequences are compared in full, never by hash alone.
 */
public final class SequencePool {
    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    private static final int FIRST_CHUNK = 1 << 8;
    private static final int LARGEST_CHUNK = 1 << 16;

    /** Each sequence lies whole in one chunk, after its length. */
    private long[][] chunks = {new long[FIRST_CHUNK]};

    private int chunkCount = 1;
    private int usedOfLast;
    private long words;

    /** For each id, the number of its chunk above its place there. */
    private final LongList places = new LongList();

    /** Each slot holds a hash above an id plus 1, or else 0. */
    private long[] slots = new long[1 << 8];

    public int size() {
        return places.size();
    }

    public long bytes() {
        return places.bytes() + (words + slots.length) * Long.BYTES;
    }

    /** The array that holds a sequence. It must not be changed. */
    long[] chunkOf(int id) {
        return chunks[(int) (places.get(id) >>> Integer.SIZE)];
    }

    /** Where a sequence starts in its chunk. Its length lies just before that. */
    int startOf(int id) {
        return (int) places.get(id);
    }

    /** The id of a sequence, or -1 if it has none. */
    int find(Sequence sequence) {
        return (int) slots[slotOf(sequence, hashOf(sequence))] - 1;
    }

    public int intern(Sequence sequence) {
        int hash = hashOf(sequence);
        int slot = slotOf(sequence, hash);
        if (slots[slot] != 0) {
            return (int) slots[slot] - 1;
        }
        append(sequence);
        slots[slot] = (long) hash << Integer.SIZE | size();
        if (size() > slots.length / 4 * 3) {
            grow();
        }
        return size() - 1;
    }

    private static int hashOf(Sequence sequence) {
        long mixed = sequence.length;
        for (int i = 0; i < sequence.length; i++) {
            mixed = Long.rotateLeft((mixed ^ sequence.numbers[i]) * GOLDEN_RATIO, Integer.SIZE - 1);
        }
        return (int) ((mixed * GOLDEN_RATIO) >>> Integer.SIZE);
    }

    /** The slot that holds a sequence, or the empty one that would. */
    private int slotOf(Sequence sequence, int hash) {
        int slot = hash & (slots.length - 1);
        while (slots[slot] != 0
                && !((int) (slots[slot] >>> Integer.SIZE) == hash && holds((int) slots[slot] - 1, sequence))) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private boolean holds(int id, Sequence sequence) {
        long[] chunk = chunkOf(id);
        int start = startOf(id);
        boolean same = chunk[start - 1] == sequence.length;
        for (int i = 0; same && i < sequence.length; i++) {
            same = chunk[start + i] == sequence.numbers[i];
        }
        return same;
    }

    private void append(Sequence sequence) {
        long[] chunk = chunks[chunkCount - 1];
        if (usedOfLast + sequence.length + 1 > chunk.length) {
            chunk = new long[Math.max(sequence.length + 1, Math.min(LARGEST_CHUNK, 2 * chunk.length))];
            chunks = chunkCount == chunks.length ? Arrays.copyOf(chunks, 2 * chunkCount) : chunks;
            chunks[chunkCount++] = chunk;
            usedOfLast = 0;
            words += chunk.length;
        }
        chunk[usedOfLast++] = sequence.length;
        System.arraycopy(sequence.numbers, 0, chunk, usedOfLast, sequence.length);
        places.add((long) (chunkCount - 1) << Integer.SIZE | usedOfLast);
        usedOfLast += sequence.length;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int slot = (int) (entry >>> Integer.SIZE) & (slots.length - 1);
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }
}
