package lockstep.memory;

import java.util.List;
import java.util.function.LongFunction;
import lockstep.link.Layout;
import lockstep.object.Section;

/**
 * Reads and writes values within one page. A page is an array of little-endian words: a byte array would need a
 * VarHandle for each access, which HotSpot is slow to start and slow to compile.
 */
public final class Pages {
    public static final int SHIFT = Integer.numberOfTrailingZeros(Layout.PAGE_BYTES);

    private static final int WORD_SHIFT = 3;
    private static final int WORDS = Layout.PAGE_BYTES / Long.BYTES;

    private Pages() {}

    static long[] blank() {
        return new long[WORDS];
    }

    /** Writes each chunk at its address. {@code pageOf} gives the page of an address. */
    static void load(List<Section.Chunk> data, LongFunction<long[]> pageOf) {
        for (Section.Chunk chunk : data) {
            byte[] bytes = chunk.bytes();
            for (int i = 0; i < bytes.length; i++) {
                long address = chunk.offset() + i;
                write(pageOf.apply(address), address, bytes[i], mask(1));
            }
        }
    }

    /** Whether a value lies within one word, as every aligned one does. The methods below need that. */
    public static boolean isInOneWord(long address, int size) {
        return (address & (Long.BYTES - 1)) + size <= Long.BYTES;
    }

    /** The word that holds an address. */
    public static long word(long[] page, long address) {
        return page[indexOf(address)];
    }

    public static void setWord(long[] page, long address, long value) {
        page[indexOf(address)] = value;
    }

    /** The value at an address in the low bytes of the result; the rest of its word lies above. */
    public static long read(long[] page, long address) {
        return word(page, address) >>> ((int) address * Byte.SIZE);
    }

    /** Writes the bytes of a value that a {@link #mask} selects. */
    public static void write(long[] page, long address, long value, long mask) {
        int shift = (int) address * Byte.SIZE;
        int index = indexOf(address);
        page[index] ^= (((page[index] >>> shift) ^ value) & mask) << shift;
    }

    /** A mask of the low {@code size} bytes. */
    public static long mask(int size) {
        return -1L >>> (Long.SIZE - size * Byte.SIZE);
    }

    private static int indexOf(long address) {
        return ((int) address >>> WORD_SHIFT) & (WORDS - 1);
    }
}
