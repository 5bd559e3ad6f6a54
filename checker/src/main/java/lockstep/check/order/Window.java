package lockstep.check.order;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import lockstep.check.pool.Sequence;
import lockstep.memory.GuestMemory;
import lockstep.memory.StoreBuffer;

/**
 * The accesses that a thread has performed ahead of where it is. It has a slot for each access from the thread's next
 * up to the last such one. The thread itself goes on in program order, and takes from here what is done already.
 */
public final class Window {
    private final List<Slot> slots = new ArrayList<>(0);

    public boolean isEmpty() {
        return slots.isEmpty();
    }

    public List<Slot> slots() {
        return Collections.unmodifiableList(slots);
    }

    /** The slot of the thread's next access, if that is done. */
    public Optional<Slot> done() {
        return isEmpty() || !slots.get(0).is(Slot.DONE) ? Optional.empty() : Optional.of(slots.get(0));
    }

    public boolean hasAny(int facts) {
        return !isEmpty() && slots.stream().anyMatch(slot -> slot.is(facts));
    }

    /** Takes other slots, but not those after the last that is done. */
    public void set(List<Slot> others) {
        slots.clear();
        slots.addAll(others);
        while (!isEmpty() && !slots.get(slots.size() - 1).is(Slot.DONE)) {
            slots.remove(slots.size() - 1);
        }
    }

    /** The thread has gone past its next access. */
    public void advance() {
        if (!isEmpty()) {
            slots.remove(0);
        }
        for (int position = 0; position < slots.size(); position++) {
            slots.set(position, slots.get(position).movedTo(position));
        }
    }

    /** Whether a store of another thread could change it. */
    public boolean isWatching() {
        return hasAny(Slot.WATCHED | Slot.RESERVES | Slot.PINNED);
    }

    /**
     * Another thread's store is about to become visible. It is older than any of this thread's that have not, so it
     * does not concern a byte that is read from one of those.
     */
    public void noteStore(long address, int size, StoreBuffer own, GuestMemory memory) {
        for (int position = 0; position < slots.size(); position++) {
            Slot slot = slots.get(position);
            int stale = 0;
            for (int i = 0; i < slot.size(); i++) {
                stale |= covers(address, size, slot.address() + i) && !isForwarded(position, i, own) ? 1 << i : 0;
            }
            if (slot.is(Slot.PINNED) && (stale & slot.staleBytes()) != 0) {
                force(position, own.forward(slot.address(), slot.size(), memory.read(slot.address(), slot.size())));
            } else if (stale != 0) {
                slots.set(
                        position,
                        slot.withStale(slot.is(Slot.WATCHED) ? stale : 0).without(Slot.RESERVES));
            }
        }
    }

    /** Performs a pinned load. A later one that has read an older value of any of its bytes is taken back. */
    private void force(int position, long value) {
        Slot load = slots.get(position);
        slots.set(position, load.forced(value));
        for (int later = position + 1; later < slots.size(); later++) {
            Slot other = slots.get(later);
            for (int i = 0; i < other.size() && other.is(Slot.WATCHED); i++) {
                if ((other.staleBytes() >>> i & 1) != 0
                        && covers(load.address(), load.size(), other.address() + i)
                        && other.sources().positionOf(i, later) < position) {
                    set(List.copyOf(slots.subList(0, later)));
                    return;
                }
            }
        }
    }

    private static boolean covers(long address, int size, long place) {
        return place >= address && place < address + size;
    }

    public void encode(Sequence out) {
        out.add(slots.size());
        slots.forEach(slot -> slot.encode(out));
    }

    public void decode(LongSupplier in) {
        slots.clear();
        for (long left = in.getAsLong(); left > 0; left--) {
            slots.add(Slot.decode(in));
        }
    }

    private boolean isForwarded(int position, int index, StoreBuffer own) {
        Slot load = slots.get(position);
        int source = load.sources().positionOf(index, position);
        return source == Access.NONE
                ? own.covers(load.address() + index, 1)
                : !slots.get(source).isInMemory();
    }
}
