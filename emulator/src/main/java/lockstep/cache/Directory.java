package lockstep.cache;

import lockstep.memory.AddressSpace;

/** For every line: which cores hold it, and when the requests that have arrived for it will all have been served. */
final class Directory {
    private static final int CHUNK_SHIFT = 12;
    private static final int CHUNK_LINES = 1 << CHUNK_SHIFT;
    private static final int FIELDS = 2;

    private final long[][] chunks;

    Directory(int lineShift) {
        this.chunks = new long[(int) (AddressSpace.END >> lineShift >> CHUNK_SHIFT)][];
    }

    /** A bit for each core. */
    long holders(int line) {
        return chunk(line)[offset(line)];
    }

    void setHolders(int line, long holders) {
        chunk(line)[offset(line)] = holders;
    }

    long freeAt(int line) {
        return chunk(line)[offset(line) + 1];
    }

    /** Joins the line's queue with a request that takes so long, and returns when that is done. */
    long enqueue(int line, long now, int duration) {
        long[] chunk = chunk(line);
        int freeAt = offset(line) + 1;
        chunk[freeAt] = Math.max(chunk[freeAt], now) + duration;
        return chunk[freeAt];
    }

    private long[] chunk(int line) {
        int index = line >>> CHUNK_SHIFT;
        if (chunks[index] == null) {
            chunks[index] = new long[CHUNK_LINES * FIELDS];
        }
        return chunks[index];
    }

    private static int offset(int line) {
        return (line & (CHUNK_LINES - 1)) * FIELDS;
    }
}
