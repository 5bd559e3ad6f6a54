package lockstep.memory;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds a page by its number. It has two levels, so that a machine which uses little memory is quick to make. */
final class PageTable {
    static final int PAGES = (int) (AddressSpace.END >> Pages.SHIFT);

    private static final int LEAF_SHIFT = 10;
    private static final int LEAF_SIZE = 1 << LEAF_SHIFT;

    /** It stands for every leaf that has no page yet, so that a look-up needs no test. */
    private final long[][] emptyLeaf = new long[LEAF_SIZE][];

    private final long[][][] leaves = new long[PAGES >> LEAF_SHIFT][][];

    PageTable() {
        Arrays.fill(leaves, emptyLeaf);
    }

    long @Nullable [] get(int number) {
        return leaves[number >>> LEAF_SHIFT][number & (LEAF_SIZE - 1)];
    }

    /** Removes the pages from one number up to another, and returns how many there were. */
    int remove(int from, int to) {
        int removed = 0;
        for (int number = from; number < to; number++) {
            if (get(number) != null) {
                leaves[number >>> LEAF_SHIFT][number & (LEAF_SIZE - 1)] = null;
                removed++;
            }
        }
        return removed;
    }

    void put(int number, long[] page) {
        if (leaves[number >>> LEAF_SHIFT] == emptyLeaf) {
            leaves[number >>> LEAF_SHIFT] = new long[LEAF_SIZE][];
        }
        leaves[number >>> LEAF_SHIFT][number & (LEAF_SIZE - 1)] = page;
    }
}
