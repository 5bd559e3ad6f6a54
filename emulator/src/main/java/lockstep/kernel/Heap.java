package lockstep.kernel;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.LongIntMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.TreeSet;
import lockstep.bytecode.Fault;
import lockstep.link.Layout;
import lockstep.memory.AddressSpace;

/** Which parts of the heap are in use. The books are kept here, where a guest's stray store cannot reach them. */
final class Heap {
    private static final int GRAIN = 16;
    private static final int MOST_BLOCKS = 3_000_000;

    /** Unboxed, since the books of millions of small blocks would otherwise take more room than the blocks. */
    private final LongIntHashMap used;

    private final NavigableMap<Long, Long> gapsByAddress = new TreeMap<>();

    /** Each gap as its size and then its address, in one number. Both are below 2^31. */
    private final TreeSet<Long> gapsBySize = new TreeSet<>();

    Heap(long start, long limit) {
        this.used = new LongIntHashMap();
        addGap(start, limit - start);
    }

    Heap(Heap original) {
        this.used = original.used.clone();
        gapsByAddress.putAll(original.gapsByAddress);
        gapsBySize.addAll(original.gapsBySize);
    }

    /** The length of each block in use, by its address. The gaps follow from that. */
    LongIntMap blocks() {
        return used;
    }

    /** Takes a block from the smallest gap that fits, and returns its address, or 0. */
    long allocate(long size, long alignment) {
        if (size < 0 || size > AddressSpace.HEAP_LIMIT || alignment < 0 || alignment > AddressSpace.HEAP_LIMIT / 2) {
            return 0;
        }
        if (used.size() == MOST_BLOCKS) {
            throw new Fault(
                    Fault.Kind.MEMORY,
                    "the program has " + MOST_BLOCKS
                            + " blocks from malloc at once, which is the limit; does it never free them?");
        }
        // Blocks are spaced as glibc's are, so that the same ones share a cache line.
        long length = Math.max(2 * GRAIN, Layout.alignUp(size + Long.BYTES, GRAIN));
        long boundary = Math.max(GRAIN, Long.highestOneBit(alignment));
        Long fit = gapsBySize.ceiling((length + boundary - GRAIN) << Integer.SIZE);
        if (fit == null) {
            return 0;
        }
        long gap = fit & Integer.MAX_VALUE;
        long gapEnd = gap + removeGap(gap);
        long block = Layout.alignUp(gap, boundary);
        addGap(gap, block - gap);
        addGap(block + length, gapEnd - block - length);
        used.put(block, (int) length);
        return block;
    }

    /** How many bytes a block can hold, if the address is that of a block in use. */
    OptionalLong capacity(long block) {
        int length = used.getOrDefault(block, 0);
        return length == 0 ? OptionalLong.empty() : OptionalLong.of(length - Long.BYTES);
    }

    void release(long block) {
        long start = block;
        long end = block + used.remove(block);
        if (gapsByAddress.containsKey(end)) {
            end += removeGap(end);
        }
        Map.Entry<Long, Long> before = gapsByAddress.floorEntry(block);
        if (before != null && before.getKey() + before.getValue() == block) {
            start -= removeGap(before.getKey());
        }
        addGap(start, end - start);
    }

    private void addGap(long address, long size) {
        if (size > 0) {
            gapsByAddress.put(address, size);
            gapsBySize.add(size << Integer.SIZE | address);
        }
    }

    private long removeGap(long address) {
        long size = requireNonNull(gapsByAddress.remove(address));
        gapsBySize.remove(size << Integer.SIZE | address);
        return size;
    }
}
