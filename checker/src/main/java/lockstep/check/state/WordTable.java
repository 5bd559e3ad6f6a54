package lockstep.check.state;

import java.util.Arrays;

/** Some aligned 64-bit words of memory, in order of address, each with a bit for every byte that has been written. */
public final class WordTable {
    private static final int ALL_BYTES = 0xff;

    private long[] keys = new long[8];
    private long[] values = new long[8];
    private int count;

    /** The index of a word, or a negative number. */
    int find(long word) {
        int index = -Arrays.binarySearch(keys, 0, count, word << Byte.SIZE) - 1;
        return index < count && keys[index] >>> Byte.SIZE == word ? index : -index - 1;
    }

    long valueAt(int index) {
        return values[index];
    }

    int writtenAt(int index) {
        return (int) keys[index] & ALL_BYTES;
    }

    /** Sets a word, at the index that {@link #find} gave. Some byte of it must have been written. */
    void put(int found, long word, long value, int written) {
        int index = found < 0 ? -found - 1 : found;
        if (found < 0) {
            open(index);
        }
        keys[index] = word << Byte.SIZE | written;
        values[index] = value;
    }

    void remove(int from, int to) {
        System.arraycopy(keys, to, keys, from, count - to);
        System.arraycopy(values, to, values, from, count - to);
        count -= to - from;
    }

    public void removeBelow(long address) {
        int found = find(address & -Long.BYTES);
        remove(0, found < 0 ? -found - 1 : found);
    }

    /** Writes out the words below an address. */
    public void encode(LongList out, long limit) {
        for (int i = 0; i < count && keys[i] >>> Byte.SIZE < limit; i++) {
            out.add(keys[i]);
            out.add(values[i]);
        }
    }

    /** Reads what {@link #encode} wrote, from a place in a sequence to its end. */
    void decode(SequencePool pool, int id, int from) {
        count = 0;
        for (int at = from; at < pool.length(id); at += 2) {
            open(count);
            keys[count - 1] = pool.get(id, at);
            values[count - 1] = pool.get(id, at + 1);
        }
    }

    private void open(int index) {
        if (count == keys.length) {
            keys = Arrays.copyOf(keys, 2 * count);
            values = Arrays.copyOf(values, 2 * count);
        }
        System.arraycopy(keys, index, keys, index + 1, count - index);
        System.arraycopy(values, index, values, index + 1, count - index);
        count++;
    }
}
