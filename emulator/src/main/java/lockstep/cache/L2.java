package lockstep.cache;

/**
 * The shared cache. It sees the requests that L1 caches make, and replaces the line least recently asked for.
 *
 * <p>When a line was last asked for is kept in the directory, which a request reads anyway. So a hit touches nothing
 * else of the host's memory.
 */
final class L2 {
    private static final long NOT_HERE = 0;

    private final Directory directory;
    private final int[] lines;
    private final int ways;
    private final int setMask;
    private long requests;

    L2(Geometry geometry, Directory directory) {
        this.directory = directory;
        this.ways = geometry.ways();
        this.setMask = geometry.sets() - 1;
        this.lines = new int[geometry.sets() * ways];
    }

    /** Asks for a line, and returns whether it was here already. */
    boolean request(int line) {
        boolean wasHere = directory.lastRequest(line) != NOT_HERE;
        if (!wasHere) {
            // An empty way holds line 0, which is never asked for, and so is older than any other.
            int first = (line & setMask) * ways;
            int oldest = first;
            for (int way = first + 1; way < first + ways && lines[oldest] != 0; way++) {
                oldest = directory.lastRequest(lines[way]) < directory.lastRequest(lines[oldest]) ? way : oldest;
            }
            directory.setLastRequest(lines[oldest], NOT_HERE);
            lines[oldest] = line;
        }
        directory.setLastRequest(line, ++requests);
        return wasHere;
    }
}
