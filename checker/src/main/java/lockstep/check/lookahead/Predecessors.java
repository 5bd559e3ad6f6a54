package lockstep.check.lookahead;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import lockstep.bytecode.Op;
import lockstep.check.order.Access;
import lockstep.check.order.BufferOrder;
import lockstep.check.order.Fences;
import lockstep.check.order.Forwarding;
import lockstep.check.order.PreservedOrder;
import lockstep.check.order.Slot;
import lockstep.memory.Pages;
import org.jspecify.annotations.Nullable;

/** The accesses that lie before some place in a thread's program order, and that still matter to one there. */
final class Predecessors {
    /** Those that have not been performed, the buffered stores first. */
    private final List<Access> pending;

    /**
     * Those of them that could go early, at least once others have: by position, each with the results of the loads
     * that must go first.
     */
    private final Map<Integer, Long> movable;

    /** The stores of the window whose addresses are known, performed or not. */
    private final List<Store> stores;

    private Fences fences;
    private long addresses;
    private long pinnable;
    private int results;

    /** The address that an {@code sc} could write, or 0; and the position of an {@code lr} that is still pending. */
    private long reserved;

    private int pairedWith = Access.NONE;

    private record Store(Access access, long value, boolean isInMemory) {}

    Predecessors(BufferOrder buffer, long reserved) {
        this.pending = new ArrayList<>(buffer.stores());
        this.movable = new HashMap<>();
        this.stores = new ArrayList<>();
        this.fences = buffer.fences();
        this.reserved = reserved;
    }

    Predecessors(Predecessors original) {
        this.pending = new ArrayList<>(original.pending);
        this.movable = new HashMap<>(original.movable);
        this.stores = new ArrayList<>(original.stores);
        this.fences = original.fences;
        this.addresses = original.addresses;
        this.pinnable = original.pinnable;
        this.results = original.results;
        this.reserved = original.reserved;
        this.pairedWith = original.pairedWith;
    }

    /** Whether there is no bit left for the result of another access. */
    boolean isFull() {
        return results == Long.SIZE;
    }

    /** The access that an operation would make next. */
    Access describe(int position, Op op, int suffixes, Flow flow, long awaitedByData) {
        Access.Kind kind = Access.Kind.of(op.opcode());
        long awaitedByAddress = flow.values.awaitedByAddress(op);
        long address = op.address(flow.values.registers);
        Forwarding sources = Forwarding.MEMORY;
        long forwarded = 0;
        for (int i = 0; i < op.width().bytes() && kind.reads() && awaitedByAddress == 0; i++) {
            Store source = latestAt(address + i);
            if (source != null) {
                sources = sources.with(i, position - source.access.position());
                forwarded |= source.access.dependencies().data();
            }
        }
        return new Access(
                position,
                kind,
                address,
                op.width().bytes(),
                suffixes,
                fences,
                new Access.Dependencies(awaitedByAddress, awaitedByData, flow.control, forwarded, addresses),
                kind == Access.Kind.STORE ? 0 : 1L << results,
                kind == Access.Kind.STORE_CONDITIONAL ? pairedWith : Access.NONE,
                sources);
    }

    int count() {
        return pending.size();
    }

    boolean hold(Access access) {
        for (Access earlier : pending) {
            if (PreservedOrder.holds(earlier, access)) {
                return true;
            }
        }
        return false;
    }

    /** Whether an access could be performed now. */
    boolean allow(Access access) {
        return !hold(access) && !dooms(access);
    }

    /** Whether it is an {@code sc} that is sure to fail. */
    boolean dooms(Access access) {
        return access.kind() == Access.Kind.STORE_CONDITIONAL
                && pairedWith == Access.NONE
                && (reserved == 0 || (access.hasAddress() && reserved != access.address()));
    }

    /** The results of the loads that must go early for an access to; or nothing, if it must wait for the thread. */
    OptionalLong enablersOf(Access access) {
        long loads = 0;
        for (Access earlier : pending) {
            if (PreservedOrder.holds(earlier, access)) {
                Long itsOwn = movable.get(earlier.position());
                if (itsOwn == null) {
                    return OptionalLong.empty();
                }
                loads |= itsOwn | earlier.result();
            }
        }
        return OptionalLong.of(loads);
    }

    /** The same for some results to be known, or as many as can be. */
    long enablersOf(long awaited) {
        return pending.stream()
                .filter(access -> (access.result() & awaited) != 0)
                .mapToLong(access -> movable.getOrDefault(access.position(), 0L))
                .reduce(awaited, (one, other) -> one | other);
    }

    /** Whether every access from a position on must wait for the thread, whatever its address. */
    boolean holdAll(int position, long control) {
        Access.Dependencies least = new Access.Dependencies(0, 0, control, 0, addresses);
        return Stream.of(Access.Kind.LOAD, Access.Kind.STORE)
                .map(kind -> new Access(position, kind, 0, 0, 0, fences, least, 0, Access.NONE, Forwarding.MEMORY))
                .allMatch(any -> enablersOf(any).isEmpty());
    }

    /** What a load that they allow reads. {@code memory} has the thread's buffer on top. */
    long valueOf(Access load, Reader memory) {
        if (load.sources().equals(Forwarding.MEMORY)) {
            return memory.read(load.address(), load.size());
        }
        long value = 0;
        for (int i = 0; i < load.size(); i++) {
            long place = load.address() + i;
            Store source = latestAt(place);
            long part = source == null || source.isInMemory
                    ? memory.read(place, 1)
                    : source.value >>> ((place - source.access.address()) * Byte.SIZE);
            value |= (part & Pages.mask(1)) << (i * Byte.SIZE);
        }
        return value;
    }

    /** Reads so many bytes. */
    interface Reader {
        long read(long address, int size);
    }

    /** The pending loads that, by rule 2, may yet show a later one to have gone too soon. */
    List<Access> rivalsOf(Access load) {
        return !load.reads()
                ? List.of()
                : pending.stream()
                        .filter(earlier ->
                                earlier.reads() && (!earlier.hasAddress() || load.bytesSharedWith(earlier) != 0))
                        .toList();
    }

    /** Whether a pending load could be performed at any moment, with nothing but memory and the buffer to look at. */
    boolean mayPin(Access load) {
        return (load.result() & pinnable) != 0;
    }

    /** How many pending stores have addresses that are not known yet. */
    long storesToAnywhere() {
        return pending.stream()
                .filter(access -> access.writes() && !access.hasAddress())
                .count();
    }

    void addFence(long ordering, int position) {
        fences = fences.with(ordering, position);
    }

    /** {@code isNext} says that the thread is at it, so that it cannot go early. */
    void addPending(Access access, long stored, boolean isNext) {
        if (!isNext) {
            enablersOf(access).ifPresent(loads -> movable.put(access.position(), loads));
        }
        boolean isFree =
                access.hasAddress() && !access.writes() && access.sources().equals(Forwarding.MEMORY);
        pinnable |= isFree && !hold(access) && rivalsOf(access).isEmpty() ? access.result() : 0;
        pending.add(access);
        addresses |= access.dependencies().address();
        results += access.result() == 0 ? 0 : 1;
        if (access.writes() && access.hasAddress()) {
            stores.add(new Store(access, stored, false));
        }
        noteReservation(access, 0, access.position());
    }

    /** {@code isInMemory} is false for a store that is only planned. */
    void addDone(Access access, Slot slot, long stored, boolean isInMemory) {
        if (slot.is(Slot.WRITES)) {
            stores.add(new Store(access, stored, isInMemory));
        }
        noteReservation(access, slot.is(Slot.RESERVES) ? access.address() : 0, Access.NONE);
    }

    private void noteReservation(Access access, long address, int position) {
        boolean reserves = access.kind() == Access.Kind.LOAD_RESERVED;
        if (reserves || access.kind() == Access.Kind.STORE_CONDITIONAL) {
            reserved = address;
            pairedWith = reserves ? position : Access.NONE;
        }
    }

    private @Nullable Store latestAt(long address) {
        for (int i = stores.size() - 1; i >= 0; i--) {
            if (stores.get(i).access.covers(address)) {
                return stores.get(i);
            }
        }
        return null;
    }
}
