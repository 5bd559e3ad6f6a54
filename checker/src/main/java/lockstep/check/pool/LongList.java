package lockstep.check.pool;

import java.util.Arrays;

/** A list of numbers that grows without ever being copied as a whole. It can be read while one thread adds to it. */
public final class LongList {
    private static final int CHUNK_SHIFT = 12;
    private static final int CHUNK = 1 << CHUNK_SHIFT;

    private volatile long[][] chunks = new long[1][];
    private int size;

    public int size() {
        return size;
    }

    public long bytes() {
        return (long) size * Long.BYTES;
    }

    public long get(int index) {
        return chunks[index >>> CHUNK_SHIFT][index & (CHUNK - 1)];
    }

    public void set(int index, long value) {
        chunks[index >>> CHUNK_SHIFT][index & (CHUNK - 1)] = value;
    }

    public void add(long value) {
        int chunk = size >>> CHUNK_SHIFT;
        if (chunk == chunks.length) {
            chunks = Arrays.copyOf(chunks, 2 * chunk);
        }
        if (chunks[chunk] == null) {
            chunks[chunk] = new long[CHUNK];
        }
        chunks[chunk][size++ & (CHUNK - 1)] = value;
    }
}
