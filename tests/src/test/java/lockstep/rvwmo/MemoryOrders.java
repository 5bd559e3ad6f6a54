package lockstep.rvwmo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongFunction;

/**
 * Tries the total orders of one run of each hart, for those that are a global memory order: they respect preserved
 * program order, and satisfy the load value axiom and the atomicity axiom. An order is given up at the first
 * operation that breaks one of these.
 */
final class MemoryOrders implements PreservedOrder.Sources {
    private static final int INITIAL = -1;

    private final InitialState initial;
    private final List<Operation> all = new ArrayList<>();
    private final List<PreservedOrder> rules = new ArrayList<>();
    private final int[] firstOfHart;

    /** For each operation, a bit for each that must come first, whatever the loads read from. */
    private final int[] predecessors;

    /** For each load that is in the order, the store that each of its bytes comes from. */
    private final int[][] sources;

    private final List<Operation> order = new ArrayList<>();
    private final Set<List<Integer>> tried = new HashSet<>();
    private int placed;

    MemoryOrders(List<Hart> harts, InitialState initial) {
        this.initial = initial;
        this.firstOfHart = new int[harts.size()];
        for (Hart hart : harts) {
            firstOfHart[hart.number()] = all.size();
            all.addAll(hart.operations());
            rules.add(new PreservedOrder(hart.operations(), this));
        }
        this.sources = new int[all.size()][];
        this.predecessors = new int[all.size()];
        for (Operation b : all) {
            for (Operation a : all) {
                if (a.precedes(b) && rules.get(b.hart()).holdsAlways(a, b)) {
                    predecessors[idOf(b)] |= 1 << idOf(a);
                }
            }
        }
    }

    /** Hands over the final bytes of memory, at least once for each way in which they can end. */
    void forEach(Consumer<LongFunction<Byte>> taker) {
        if (order.size() == all.size()) {
            taker.accept(place -> byteOf(latestInOrder(place), place));
        }
        for (Operation next : all) {
            int id = idOf(next);
            if (isPlaced(next) || (predecessors[id] & ~placed) != 0) {
                continue;
            }
            if (returnsItsValue(next) && keepsProgramOrder(next) && isAtomic(next)) {
                order.add(next);
                placed |= 1 << id;
                if (tried.add(summary())) {
                    forEach(taker);
                }
                placed &= ~(1 << id);
                order.remove(order.size() - 1);
            }
            sources[id] = null;
        }
    }

    @Override
    public boolean returnsValueOf(Operation load, Operation store) {
        int[] stores = sources[idOf(load)];
        return stores != null && Arrays.stream(stores).anyMatch(id -> id == idOf(store));
    }

    @Override
    public boolean differAt(Operation first, Operation second, long place) {
        return sources[idOf(first)] != null
                && sources[idOf(second)] != null
                && sourceOf(first, place) != sourceOf(second, place);
    }

    /**
     * The load value axiom: each byte is from the latest in memory order of the stores to it that come before the load
     * in memory order or in program order. Those not placed yet are the latest, and by rule 1 are in program order.
     */
    private boolean returnsItsValue(Operation load) {
        if (!load.isLoad()) {
            return true;
        }
        int[] stores = new int[load.size()];
        for (int offset = 0; offset < load.size(); offset++) {
            long place = load.address() + offset;
            stores[offset] = latestInOrder(place);
            for (Operation store : all) {
                if (store.precedes(load) && store.writes(place) && !isPlaced(store)) {
                    stores[offset] = idOf(store);
                }
            }
            if (byteOf(stores[offset], place) != load.loadedAt(place)) {
                return false;
            }
        }
        sources[idOf(load)] = stores;
        return true;
    }

    private boolean keepsProgramOrder(Operation next) {
        PreservedOrder own = rules.get(next.hart());
        for (Operation other : own.program()) {
            boolean isBroken = isPlaced(other)
                    ? next.precedes(other) && own.holdsBySources(next, other)
                    : other.precedes(next) && own.holdsBySources(other, next);
            if (isBroken) {
                return false;
            }
        }
        return true;
    }

    /** The atomicity axiom: what an lr read comes before its sc, with no other hart's store to that byte between. */
    private boolean isAtomic(Operation store) {
        if (store.pairedLoad() == Operation.UNPAIRED) {
            return true;
        }
        Operation load = all.get(firstOfHart[store.hart()] + store.pairedLoad());
        for (long place = load.address(); load.covers(place); place++) {
            int source = sourceOf(load, place);
            if (source != INITIAL && !isPlaced(all.get(source))) {
                return false;
            }
            int start = source == INITIAL ? 0 : order.indexOf(all.get(source)) + 1;
            for (Operation between : order.subList(start, order.size())) {
                if (between.hart() != store.hart() && between.writes(place)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** All that the axioms can still ask about the order so far: that of each variable's stores, and the sources. */
    private List<Integer> summary() {
        List<Integer> summary = new ArrayList<>(List.of(placed));
        order.stream()
                .filter(Operation::isStore)
                .sorted(Comparator.comparingLong(store -> store.address() / Long.BYTES))
                .forEach(store -> summary.add(idOf(store)));
        for (int[] stores : sources) {
            for (int offset = 0; stores != null && offset < stores.length; offset++) {
                summary.add(stores[offset]);
            }
        }
        return summary;
    }

    private int latestInOrder(long place) {
        for (int i = order.size() - 1; i >= 0; i--) {
            if (order.get(i).writes(place)) {
                return idOf(order.get(i));
            }
        }
        return INITIAL;
    }

    private byte byteOf(int store, long place) {
        return store == INITIAL ? initial.byteAt(place) : all.get(store).storedAt(place);
    }

    private int sourceOf(Operation load, long place) {
        return sources[idOf(load)][(int) (place - load.address())];
    }

    private boolean isPlaced(Operation operation) {
        return (placed >> idOf(operation) & 1) != 0;
    }

    private int idOf(Operation operation) {
        return firstOfHart[operation.hart()] + operation.index();
    }
}
