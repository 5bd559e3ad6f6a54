package lockstep.cache;

import lockstep.memory.AddressSpace;
import org.jspecify.annotations.Nullable;

/** Finds a {@link Line} by its number. */
final class Directory {
    private static final int CHUNK_SHIFT = 12;
    private static final int CHUNK_LINES = 1 << CHUNK_SHIFT;

    private final @Nullable Line[][] chunks;

    Directory(int lineShift) {
        this.chunks = new Line[(int) (AddressSpace.END >> lineShift >> CHUNK_SHIFT)][];
    }

    Line line(int number) {
        @Nullable Line[] chunk = chunks[number >>> CHUNK_SHIFT];
        Line line = chunk == null ? null : chunk[number & (chunk.length - 1)];
        return line == null ? add(number) : line;
    }

    /** Drops a line that no cache has, so that the directory is no larger than the caches. */
    void dropIfUnused(Line line) {
        if (line.holders == 0 && line.lastRequest == 0) {
            chunks[line.number >>> CHUNK_SHIFT][line.number & (CHUNK_LINES - 1)] = null;
        }
    }

    private Line add(int number) {
        int index = number >>> CHUNK_SHIFT;
        if (chunks[index] == null) {
            chunks[index] = new Line[CHUNK_LINES];
        }
        Line line = new Line(number);
        chunks[index][number & (CHUNK_LINES - 1)] = line;
        return line;
    }
}
