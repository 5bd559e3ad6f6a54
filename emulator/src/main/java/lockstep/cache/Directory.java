package lockstep.cache;

import java.util.ArrayList;
import java.util.List;
import lockstep.memory.AddressSpace;
import lockstep.snapshot.Snapshot;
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

    /** The lines that some cache has, in order. */
    List<Line> lines() {
        List<Line> lines = new ArrayList<>();
        for (@Nullable Line[] chunk : chunks) {
            for (int i = 0; chunk != null && i < chunk.length; i++) {
                Line line = chunk[i];
                if (line != null && (line.holders != 0 || line.lastRequest != 0)) {
                    lines.add(line);
                }
            }
        }
        return lines;
    }

    void pass(Snapshot snapshot) {
        List<Line> lines = lines();
        int count = snapshot.pass(lines.size());
        for (int i = 0; i < count; i++) {
            Line line = line(snapshot.pass(snapshot.isPlaying() ? 0 : lines.get(i).number));
            line.holders = snapshot.pass(line.holders);
            line.freeAt = snapshot.pass(line.freeAt);
            line.lastRequest = snapshot.pass(line.lastRequest);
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
