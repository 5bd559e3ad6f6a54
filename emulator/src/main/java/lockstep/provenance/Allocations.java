package lockstep.provenance;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import lockstep.kernel.Heap;
import lockstep.link.debug.Type;
import lockstep.source.SourceLine;

/** The blocks of the heap. One that has been freed is remembered until another takes its place. */
public final class Allocations {
    private final NavigableMap<Long, Allocation> byStart = new TreeMap<>();
    private final NavigableMap<Long, Allocation> freed = new TreeMap<>();
    private final Map<SourceLine, Integer> counts = new HashMap<>();

    private long unstored = -1;

    /** The block that takes up an address, or did so last. */
    public Optional<Allocation> around(long address) {
        return Optional.ofNullable(byStart.floorEntry(address))
                .map(Map.Entry::getValue)
                .filter(found -> found.covers(address));
    }

    /** The last of the user's blocks in use that starts at or below an address. */
    public Optional<Allocation> usersBelow(long address) {
        return byStart.headMap(address, true).descendingMap().values().stream()
                .filter(Allocation::isUsers)
                .findFirst();
    }

    /** The first block that starts above an address. */
    public Optional<Allocation> above(long address) {
        return Optional.ofNullable(byStart.higherEntry(address)).map(Map.Entry::getValue);
    }

    /** The block from malloc that was freed last at an address, even if the library has since taken its place. */
    public Optional<Allocation> freedAround(long address) {
        return Optional.ofNullable(freed.floorEntry(address))
                .map(Map.Entry::getValue)
                .filter(found -> found.covers(address));
    }

    void made(Heap.Block block, String routine, CallSite site) {
        boolean isRecord = block.kind() == Heap.Kind.RECORD;
        int serial = isRecord ? 0 : counts.merge(site.place().origin(), 1, Integer::sum) - 1;
        byStart.subMap(block.start(), block.start() + block.length()).clear();
        if (!isRecord) {
            freed.subMap(block.start(), block.start() + block.length()).clear();
        }
        byStart.put(block.start(), new Allocation(block, routine, site, serial, Optional.empty(), Optional::empty));
        unstored = isRecord ? unstored : block.start();
    }

    /** Whether a value is the address of the latest block, and has not been stored yet. */
    boolean isUnstored(long value) {
        return value == unstored;
    }

    void storedIn(Supplier<Optional<Type>> pointer) {
        byStart.computeIfPresent(
                unstored,
                (start, old) ->
                        new Allocation(old.block(), old.routine(), old.made(), old.serial(), old.freed(), pointer));
        unstored = -1;
    }

    void resized(Heap.Block block) {
        byStart.computeIfPresent(
                block.start(),
                (start, old) ->
                        new Allocation(block, old.routine(), old.made(), old.serial(), old.freed(), old.pointer()));
    }

    void freed(long start, CallSite site) {
        Allocation old = byStart.get(start);
        if (old != null) {
            Allocation gone = new Allocation(
                    old.block(), old.routine(), old.made(), old.serial(), Optional.of(site), old.pointer());
            byStart.put(start, gone);
            if (old.block().kind() != Heap.Kind.RECORD) {
                freed.put(start, gone);
            }
        }
    }
}
