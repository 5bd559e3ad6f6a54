package lockstep.cache;

import lockstep.memory.AddressSpace;

/**
 * For every line: which cores hold it, when it was last asked for, and when the requests that have arrived for it will
 * all have been served.
 */
final class Directory {
    private static final int CHUNK_SHIFT = 12;
    private static final int CHUNK_LINES = 1 << CHUNK_SHIFT;
    private static final int HOLDERS = 0;
    private static final int FREE_AT = 1;
    private static final int LAST_REQUEST = 2;
    private static final int FIELDS = 3;

    private final long[][] chunks;

    Directory(int lineShift) {
        this.chunks = new long[(int) (AddressSpace.END >> lineShift >> CHUNK_SHIFT)][];
    }

    /** A bit for each core. */
    long holders(int line) {
        return chunk(line)[offset(line) + HOLDERS];
    }

    void setHolders(int line, long holders) {
        chunk(line)[offset(line) + HOLDERS] = holders;
    }

    /** A number that grows with each request that the L2 sees, or 0 if the L2 does not hold the line. */
    long lastRequest(int line) {
        return chunk(line)[offset(line) + LAST_REQUEST];
    }

    void setLastRequest(int line, long request) {
        chunk(line)[offset(line) + LAST_REQUEST] = request;
    }

    long freeAt(int line) {
        return chunk(line)[offset(line) + FREE_AT];
    }

    /** Joins the line's queue with a request that takes so long, and returns when that is done. */
    long enqueue(int line, long now, int duration) {
        long[] chunk = chunk(line);
        int freeAt = offset(line) + FREE_AT;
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
