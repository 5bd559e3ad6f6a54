package lockstep.cache;

import lockstep.link.Layout;
import lockstep.source.Plurals;

/** The shape of a cache. */
public record Geometry(long bytes, int ways, int lineBytes) {
    private static final long MAX_LINES = 1 << 24;
    private static final int MAX_WAYS = 1024;

    /** Checks the shape, and throws an {@link IllegalArgumentException} that says what is wrong. */
    public Geometry {
        if (Integer.bitCount(lineBytes) != 1 || lineBytes < Long.BYTES || lineBytes > Layout.PAGE_BYTES) {
            throw new IllegalArgumentException(
                    "a line must have a power of two from 8 to 4096 bytes, not " + lineBytes);
        }
        if (ways < 1 || ways > MAX_WAYS) {
            throw new IllegalArgumentException("there must be 1 to " + MAX_WAYS + " ways, not " + ways);
        }
        long setBytes = (long) ways * lineBytes;
        if (bytes < setBytes || bytes % setBytes != 0 || Long.bitCount(bytes / setBytes) != 1) {
            throw new IllegalArgumentException("the size must be " + Plurals.count(ways, "way") + " times " + lineBytes
                    + " bytes times a power of two, and " + bytes + " is not");
        }
        if (bytes / lineBytes > MAX_LINES) {
            throw new IllegalArgumentException("a cache can have at most " + MAX_LINES + " lines");
        }
    }

    int sets() {
        return (int) (bytes / ways / lineBytes);
    }

    public int lineShift() {
        return Integer.numberOfTrailingZeros(lineBytes);
    }
}
