package lockstep.shadow;

import java.util.Arrays;
import lockstep.link.Program;
import lockstep.memory.AddressSpace;

/** The shadow of a timed machine's memory, in pages that are made when first needed. */
public final class PagedShadow implements ShadowMemory {
    private static final int PAGE_SHIFT = 12;
    private static final int PAGE_WORDS = (1 << PAGE_SHIFT) / Long.BYTES;

    /** They hold the bits that differ from how they were at first. */
    private final long[][] pages = new long[(int) (AddressSpace.END >> PAGE_SHIFT)][];

    /** Nothing below these differs, so that a return has little to reset. */
    private final long[] lowestInStack = new long[AddressSpace.MAX_STACKS];

    private final long heapStart;

    public PagedShadow(Program program) {
        this.heapStart = AddressSpace.of(program).heapStart();
        Arrays.fill(lowestInStack, AddressSpace.END);
    }

    @Override
    public long get(long word) {
        long[] page = pages[pageOf(word)];
        return atFirst(word) ^ (page == null ? 0 : page[slotOf(word)]);
    }

    @Override
    public void set(long word, long undefined) {
        if (undefined != get(word)) {
            if (pages[pageOf(word)] == null) {
                pages[pageOf(word)] = new long[PAGE_WORDS];
            }
            if (word >= AddressSpace.HEAP_LIMIT) {
                int stack = AddressSpace.stackAt(word);
                lowestInStack[stack] = Math.min(lowestInStack[stack], word);
            }
            pages[pageOf(word)][slotOf(word)] = undefined ^ atFirst(word);
        }
    }

    @Override
    public void reset(long from, long to) {
        long start = from;
        if (from >= AddressSpace.HEAP_LIMIT) {
            int stack = AddressSpace.stackAt(from);
            start = Math.max(from, lowestInStack[stack]);
            lowestInStack[stack] = Math.max(lowestInStack[stack], to);
        }
        for (int page = pageOf(start); start < to && page <= pageOf(to); page++) {
            if (pages[page] != null) {
                Arrays.fill(
                        pages[page],
                        page == pageOf(start) ? slotOf(start) : 0,
                        page == pageOf(to) ? slotOf(to) : PAGE_WORDS,
                        0);
            }
        }
    }

    private long atFirst(long word) {
        return word >= heapStart ? -1 : 0;
    }

    private static int pageOf(long word) {
        return (int) (word >> PAGE_SHIFT);
    }

    private static int slotOf(long word) {
        return (int) (word / Long.BYTES % PAGE_WORDS);
    }
}
