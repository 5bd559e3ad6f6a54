package lockstep.kernel;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntLongHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import lockstep.bytecode.Fault;
import lockstep.link.Layout;
import lockstep.memory.AddressSpace;
import org.jspecify.annotations.Nullable;

/** Which parts of the heap are in use. The books are kept here, where a guest's stray store cannot reach them. */
public final class Heap {
    private static final int GRAIN = 16;
    private static final int MOST_BLOCKS = 3_000_000;
    private static final int SIZE_BITS = 31;
    private static final List<Kind> KINDS = List.of(Kind.values());

    /** Unboxed, since the books of millions of small blocks would otherwise take more room than the blocks. */
    private final IntLongHashMap used;

    private final NavigableMap<Long, Long> gapsByAddress = new TreeMap<>();

    /** Each gap as its size and then its address, in one number. Both are below 2^31. */
    private final TreeSet<Long> gapsBySize = new TreeSet<>();

    /** Where the blocks start, once that has been asked. Host threads may ask of one heap while none changes it. */
    private volatile @Nullable NavigableSet<Long> starts;

    /** A bit for each kind of which a block has been freed. */
    private int freedKinds;

    /** Of the blocks. A search asks for it far more often than they change. */
    private int hash;

    /** What a block is for. */
    public enum Kind {
        /** It is from malloc. */
        ORDINARY,
        /** It is from mmap. It lies in the last gap, of which malloc is let use only what is below it. */
        MAPPED,
        /** It is the library's record of a thread. */
        RECORD,
        /** It has been freed, and is kept out of use. */
        QUARANTINED
    }

    /** A block of {@code size} bytes, which takes up {@code length}. */
    public record Block(long start, long size, long length, Kind kind) {
        /** How many bytes it could hold. */
        long capacity() {
            return length - Long.BYTES;
        }
    }

    Heap(long start, long limit) {
        this.used = new IntLongHashMap();
        addGap(start, limit - start);
    }

    Heap(Heap original) {
        this.used = original.used.clone();
        this.freedKinds = original.freedKinds;
        this.hash = original.hash;
        gapsByAddress.putAll(original.gapsByAddress);
        gapsBySize.addAll(original.gapsBySize);
    }

    /** The gaps follow from the blocks. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other == this
                || (other instanceof Heap heap
                        && hash == heap.hash
                        && freedKinds == heap.freedKinds
                        && used.equals(heap.used));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    public int count() {
        return used.size();
    }

    /** Whether a block of a kind has ever been freed, so that the next may take its place. */
    public boolean hasFreed(Kind kind) {
        return (freedKinds & (1 << KINDS.indexOf(kind))) != 0;
    }

    /** The block in use that starts at an address. */
    public Optional<Block> blockAt(long start) {
        long packed = start == (int) start ? used.getOrDefault((int) start, 0) : 0;
        Block block =
                new Block(start, packed & Integer.MAX_VALUE, (packed >>> SIZE_BITS) & Integer.MAX_VALUE, KINDS.get((int)
                        (packed >>> (2 * SIZE_BITS))));
        return packed == 0 || block.kind() == Kind.QUARANTINED ? Optional.empty() : Optional.of(block);
    }

    /** The block in use that takes up an address. */
    public Optional<Block> blockAround(long address) {
        return Optional.ofNullable(sortedStarts().floor(address))
                .flatMap(this::blockAt)
                .filter(block -> address < block.start() + block.length());
    }

    /** Takes a block from the smallest gap that fits, and returns its address, or 0. */
    long allocate(long size, long alignment, Kind kind) {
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
        add(new Block(block, size, length, kind));
        return block;
    }

    /** Notes a mapping. */
    void map(long from, long to) {
        if (from < to) {
            add(new Block(from, to - from, to - from, Kind.MAPPED));
        }
    }

    /** Takes a range out of the mappings that it meets, which may leave a piece at each end. */
    void unmap(long from, long to) {
        long first = blockAround(from).map(Block::start).orElse(from);
        for (long start : List.copyOf(sortedStarts().subSet(first, to))) {
            Block block = blockAt(start).orElseThrow();
            remove(block);
            map(start, from);
            map(to, start + block.size());
        }
    }

    /** Makes a block as near to a size as it can be where it is. */
    void resize(Block block, long size) {
        put(new Block(
                block.start(),
                size < 0 ? block.capacity() : Math.min(size, block.capacity()),
                block.length(),
                block.kind()));
    }

    void quarantine(Block block) {
        put(new Block(block.start(), 0, block.length(), Kind.QUARANTINED));
    }

    void release(Block block) {
        long start = block.start();
        long end = start + block.length();
        remove(block);
        if (gapsByAddress.containsKey(end)) {
            end += removeGap(end);
        }
        Map.Entry<Long, Long> before = gapsByAddress.floorEntry(start);
        if (before != null && before.getKey() + before.getValue() == start) {
            start -= removeGap(before.getKey());
        }
        addGap(start, end - start);
    }

    private NavigableSet<Long> sortedStarts() {
        NavigableSet<Long> known = starts;
        if (known == null) {
            known = new TreeSet<>();
            for (int start : used.keys().toArray()) {
                known.add((long) start);
            }
            starts = known;
        }
        return known;
    }

    private void add(Block block) {
        put(block);
        NavigableSet<Long> known = starts;
        if (known != null) {
            known.add(block.start());
        }
    }

    private void remove(Block block) {
        hash -= BitMixer.mixPhi(block.start() + used.remove((int) block.start()));
        freedKinds |= 1 << KINDS.indexOf(block.kind());
        NavigableSet<Long> known = starts;
        if (known != null) {
            known.remove(block.start());
        }
    }

    private void put(Block block) {
        long packed = ((long) KINDS.indexOf(block.kind()) << SIZE_BITS | block.length()) << SIZE_BITS | block.size();
        long old = used.put((int) block.start(), packed);
        hash += BitMixer.mixPhi(block.start() + packed) - (old == 0 ? 0 : BitMixer.mixPhi(block.start() + old));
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
