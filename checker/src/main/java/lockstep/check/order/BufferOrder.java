package lockstep.check.order;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import lockstep.bytecode.Op;
import lockstep.bytecode.Ordering;
import lockstep.memory.Pages;
import lockstep.memory.StoreBuffer;

/** A store buffer as {@link PreservedOrder} sees it: the accesses that come before all others of its thread. */
public record BufferOrder(StoreBuffer buffer) {
    /** Where an entry is asked for, there is none. */
    public static final int FREE = -1;

    public List<Access> stores() {
        return IntStream.range(0, buffer.count())
                .mapToObj(entry -> storeAt(entry, Fences.NONE))
                .toList();
    }

    /** The fences before the thread's next access. */
    public Fences fences() {
        return fencesBefore(buffer.count());
    }

    /** The oldest entry that holds back the thread's next access. */
    public int holderOf(Op op, long address, int suffixes) {
        return holderOf(
                Access.of(0, Access.Kind.of(op.opcode()), address, op.width().bytes(), suffixes, fences()));
    }

    /** The entries that may leave before the oldest. */
    public List<Integer> overtakers() {
        return IntStream.range(1, buffer.count()).filter(this::mayLeave).boxed().toList();
    }

    public boolean mayLeave(int entry) {
        return holderOf(storeAt(entry, fencesBefore(entry))) == FREE;
    }

    /** An entry that may leave now, and must if a given one is to: that one itself, if it may. */
    public int firstNeededFor(int entry) {
        int needed = entry;
        for (int holder = entry; holder != FREE; holder = holderOf(storeAt(holder, fencesBefore(holder)))) {
            needed = holder;
        }
        return needed;
    }

    /** The latest entry has a mark from now on. */
    public void markLatest(int mark) {
        if (!buffer.isEmpty()) {
            buffer.setMarks(buffer.count() - 1, buffer.marks(buffer.count() - 1) | mark);
        }
    }

    /** The bits of some bytes that entries with the mark {@link StoreBuffer#DEFINES} write. */
    public long definedBits(long address, int size) {
        long bits = 0;
        for (int entry = buffer.count() - 1; entry >= 0 && bits != Pages.mask(size); entry--) {
            for (int i = 0; i < size && has(entry, StoreBuffer.DEFINES) && buffer.overlaps(entry, address, size); i++) {
                bits |= buffer.overlaps(entry, address + i, 1) ? Pages.mask(1) << (i * Byte.SIZE) : 0;
            }
        }
        return bits;
    }

    public boolean hasRelease() {
        return IntStream.range(0, buffer.count()).anyMatch(entry -> has(entry, StoreBuffer.RELEASE));
    }

    /** The thread's reservation is now of so many bytes at an address; of none, if it has gone. */
    public void noteReservation(long address, int size) {
        for (int entry = 0; entry < buffer.count(); entry++) {
            int mark = buffer.overlaps(entry, address, size) ? StoreBuffer.RESERVED : 0;
            buffer.setMarks(entry, (buffer.marks(entry) & ~StoreBuffer.RESERVED) | mark);
        }
    }

    /**
     * Whether the {@code lr} has read all of some bytes from stores that are still here. Another thread's store to them
     * comes before those, and so leaves the reservation standing.
     */
    public boolean shields(long start, long end) {
        return LongStream.range(start, end)
                .allMatch(place -> IntStream.range(0, buffer.count())
                        .anyMatch(entry -> has(entry, StoreBuffer.RESERVED) && buffer.overlaps(entry, place, 1)));
    }

    private int holderOf(Access later) {
        for (int entry = 0; entry < buffer.count() + later.position(); entry++) {
            if (PreservedOrder.holds(storeAt(entry, Fences.NONE), later)) {
                return entry;
            }
        }
        return FREE;
    }

    private Access storeAt(int entry, Fences fences) {
        return Access.of(
                entry - buffer.count(),
                Access.Kind.STORE,
                buffer.address(entry),
                buffer.size(entry),
                has(entry, StoreBuffer.RELEASE) ? Ordering.RELEASE : 0,
                fences);
    }

    private Fences fencesBefore(int entry) {
        int after = entry;
        while (after > 0 && !has(after - 1, StoreBuffer.FENCED)) {
            after--;
        }
        return Fences.NONE.with(Ordering.STORE_STORE, after - buffer.count());
    }

    private boolean has(int entry, int mark) {
        return (buffer.marks(entry) & mark) != 0;
    }
}
