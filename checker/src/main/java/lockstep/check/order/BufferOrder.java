package lockstep.check.order;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import lockstep.bytecode.Op;
import lockstep.bytecode.Ordering;
import lockstep.memory.StoreBuffer;

/** A store buffer as {@link PreservedOrder} sees it: the accesses that come before all others of its thread. */
public record BufferOrder(StoreBuffer buffer) {
    /** Where an entry is asked for, there is none. */
    public static final int FREE = -1;

    private static final int RESERVED = StoreBuffer.RESERVED_WORD | StoreBuffer.RESERVED_DOUBLE;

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

    public boolean hasRelease() {
        return IntStream.range(0, buffer.count()).anyMatch(entry -> has(entry, StoreBuffer.RELEASE));
    }

    /** The thread's reservation is now of so many bytes at an address; of none, if it has gone. */
    public void noteReservation(long address, int size) {
        int mark = size == Long.BYTES ? StoreBuffer.RESERVED_DOUBLE : StoreBuffer.RESERVED_WORD;
        for (int entry = 0; entry < buffer.count(); entry++) {
            buffer.setMarks(
                    entry, (buffer.marks(entry) & ~RESERVED) | (buffer.overlaps(entry, address, size) ? mark : 0));
        }
    }

    /**
     * Whether another thread's store to the reserved bytes leaves the reservation standing. It does if the {@code lr} has
     * read all those that it writes from stores that are still here, and so come after it.
     */
    public boolean shields(long reserved, long address, int size) {
        boolean isDouble =
                IntStream.range(0, buffer.count()).anyMatch(entry -> has(entry, StoreBuffer.RESERVED_DOUBLE));
        long start = Math.max(reserved, address);
        long end = Math.min(reserved + (isDouble ? Long.BYTES : Integer.BYTES), address + size);
        return start < end
                && LongStream.range(start, end)
                        .allMatch(place -> IntStream.range(0, buffer.count())
                                .anyMatch(entry -> has(entry, RESERVED) && buffer.overlaps(entry, place, 1)));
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
