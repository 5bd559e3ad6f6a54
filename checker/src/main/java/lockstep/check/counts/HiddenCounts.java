package lockstep.check.counts;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The guess that some counts decide nothing. Each has the one value {@link #UNKNOWN}, and so has all that is computed
 * from it. A search that never acts on such a value takes the same turns as the program would with the true ones.
 *
 * @param ops the operations that count
 * @param words where unknown values have been stored
 * @param loops a sentence on each loop that counts
 */
public record HiddenCounts(BitSet ops, NavigableSet<Long> words, List<String> loops) {
    public static final HiddenCounts NONE = new HiddenCounts(new BitSet(), Collections.emptyNavigableSet(), List.of());

    /** The size of one of the {@code words}. */
    public static final int WORD = Integer.BYTES;

    /** Its bytes are all alike, so that any one of them shows in memory. A true value like it is only more cautious. */
    static final long UNKNOWN = 0xc1c1_c1c1_c1c1_c1c1L;

    public boolean isEmpty() {
        return ops.isEmpty();
    }

    public HiddenCounts withLoop(BitSet counting, String sentence) {
        BitSet all = (BitSet) ops.clone();
        all.or(counting);
        return new HiddenCounts(
                all, words, Stream.concat(loops.stream(), Stream.of(sentence)).toList());
    }

    HiddenCounts withBytes(long address, int size) {
        NavigableSet<Long> all = new TreeSet<>(words);
        for (long word = address & -WORD; word < address + size; word += WORD) {
            all.add(word);
        }
        return new HiddenCounts(ops, all, loops);
    }

    /** An access lies in three words at most. */
    boolean covers(long address, int size) {
        return words.contains(address & -WORD)
                && words.contains((address + size / 2) & -WORD)
                && words.contains((address + size - 1) & -WORD);
    }

    /** A load of 32 bits leaves only so many in its register. */
    static boolean isUnknown(long register) {
        return (int) register == (int) UNKNOWN;
    }

    /** Whether any byte of what has been read from memory is unknown. */
    boolean isUnknown(long address, int size, long value) {
        for (int i = 0; i < size; i++) {
            if ((byte) (value >>> (i * Byte.SIZE)) == (byte) UNKNOWN && words.contains((address + i) & -WORD)) {
                return true;
            }
        }
        return false;
    }
}
