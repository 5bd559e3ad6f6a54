package lockstep.check.state;

import java.util.Arrays;
import lockstep.check.pool.Sequence;
import lockstep.check.pool.SequencePool;
import lockstep.memory.AddressSpace;

/** Some aligned 64-bit words of memory, in order of address, each with a bit for every byte that has been written. */
final class WordTable {
    private static final int ALL_BYTES = 0xff;

    /** Its id in a {@link StateCodec}, or -1 if it has changed since it had one. */
    int encoded = -1;

    /** No shadow lies below this. */
    long lowestShadow = Long.MAX_VALUE;

    // The words lie in the middle of the arrays, since a stack grows at one end and a heap at the other.
    private long[] keys = new long[16];
    private long[] values = new long[16];
    private int start = 8;
    private int count;

    int count() {
        return count;
    }

    /** The index of a word; or if it is absent, the complement of the index that it would have. */
    int find(long word) {
        int index = ~Arrays.binarySearch(keys, start, start + count, word << Byte.SIZE) - start;
        return index < count && keys[start + index] >>> Byte.SIZE == word ? index : ~index;
    }

    long wordAt(int index) {
        return keys[start + index] >>> Byte.SIZE;
    }

    long valueAt(int index) {
        return values[start + index];
    }

    int writtenAt(int index) {
        return (int) keys[start + index] & ALL_BYTES;
    }

    /**
     * Sets a word, at the index that {@link #find} gave. Some byte of it must have been written. Like the next, this
     * returns how many others had to move.
     */
    int put(int found, long word, long value, int written) {
        int index = found < 0 ? ~found : found;
        int moved = found < 0 ? open(index) : 0;
        keys[start + index] = word << Byte.SIZE | written;
        values[start + index] = value;
        lowestShadow = StateShadow.isShadow(word) ? Math.min(lowestShadow, word) : lowestShadow;
        encoded = -1;
        return moved;
    }

    /** Removes the words in a range of addresses. */
    int remove(long from, long to) {
        return removeAt(indexFrom(from), indexFrom(to) - indexFrom(from));
    }

    /** Removes the shadows in a range of addresses, and returns how many words that has touched. */
    int removeShadows(long from, long to) {
        if (lowestShadow >= to) {
            return 0;
        }
        int first = indexFrom(Math.max(from, lowestShadow));
        int end = indexFrom(to);
        int kept = first;
        for (int index = first; index < end; index++) {
            if (!StateShadow.isShadow(wordAt(index))) {
                move(start + index, start + kept++, 1);
            }
        }
        lowestShadow = lowestShadow >= from ? to : lowestShadow;
        return end - first + removeAt(kept, end - kept);
    }

    /** Removes so many words, from an index on. */
    int removeAt(int first, int removed) {
        if (removed <= 0) {
            return 0;
        }
        int after = count - first - removed;
        if (first < after) {
            move(start, start + removed, first);
            start += removed;
        } else {
            move(start + first + removed, start + first, after);
        }
        count -= removed;
        encoded = -1;
        return Math.min(first, after);
    }

    void encode(Sequence out) {
        encode(0, count, out);
    }

    /** Encodes the words in a range of indexes. */
    void encode(int from, int to, Sequence out) {
        for (int i = start + from; i < start + to; i++) {
            out.add(keys[i]);
            out.add(values[i]);
        }
    }

    static void encode(long word, long value, int written, Sequence out) {
        out.add(word << Byte.SIZE | written);
        out.add(value);
    }

    /** Reads what {@link #encode} wrote. */
    void decode(SequencePool pool, int id) {
        long[] chunk = pool.chunkOf(id);
        int from = pool.startOf(id);
        count = (int) chunk[from - 1] / 2;
        if (keys.length < 2 * count) {
            keys = new long[3 * count];
            values = new long[3 * count];
        }
        start = (keys.length - count) / 2;
        lowestShadow = Long.MAX_VALUE;
        for (int i = count - 1; i >= 0; i--) {
            keys[start + i] = chunk[from + 2 * i];
            lowestShadow = StateShadow.isShadow(wordAt(i)) ? wordAt(i) : lowestShadow;
            values[start + i] = chunk[from + 2 * i + 1];
        }
        encoded = id;
    }

    private int indexFrom(long address) {
        int found = find(Math.max(0, Math.min(address, 2 * AddressSpace.END)) & -Long.BYTES);
        return found < 0 ? ~found : found;
    }

    private int open(int index) {
        if (start == 0 || start + count == keys.length) {
            centre();
        }
        int after = count++ - index;
        if (index < after) {
            move(start, start - 1, index);
            start--;
        } else {
            move(start + index, start + index + 1, after);
        }
        return Math.min(index, after);
    }

    private void centre() {
        int length = Math.max(keys.length, 2 * count + 2);
        keys = Arrays.copyOf(keys, length);
        values = Arrays.copyOf(values, length);
        move(start, (length - count) / 2, count);
        start = (length - count) / 2;
    }

    private void move(int from, int to, int length) {
        System.arraycopy(keys, from, keys, to, length);
        System.arraycopy(values, from, values, to, length);
    }
}
