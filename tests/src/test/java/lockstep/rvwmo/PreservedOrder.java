package lockstep.rvwmo;

import java.util.List;
import java.util.stream.LongStream;
import lockstep.rvwmo.Operation.Kind;

/** The 13 rules of preserved program order, by the manual's numbers. In each, a precedes b in program order. */
record PreservedOrder(List<Operation> program, Sources sources) {
    /** Which store each byte of a load comes from. A load that has no place in the memory order yet has none. */
    interface Sources {
        boolean returnsValueOf(Operation load, Operation store);

        boolean differAt(Operation first, Operation second, long place);
    }

    /** The rules that do not depend on what the loads read from. */
    boolean holdsAlways(Operation a, Operation b) {
        return overlappingStore(a, b) // 1
                || fenced(a, b) // 4
                || a.acquires() // 5
                || b.releases() // 6
                || (a.isRcsc() && b.isRcsc()) // 7
                || b.pairedLoad() == a.index() // 8
                || a.isIn(b.dependencies().address()) // 9
                || (b.isStore() && a.isIn(b.dependencies().data())) // 10
                || (b.isStore() && a.isIn(b.dependencies().control())) // 11
                || storeAfterDependentAddress(a, b); // 13
    }

    boolean holdsBySources(Operation a, Operation b) {
        return loadsOfDifferentStores(a, b) // 2
                || loadOfAtomicStore(a, b) // 3
                || loadOfDependentStore(a, b); // 12
    }

    private static boolean overlappingStore(Operation a, Operation b) {
        return b.isStore() && a.overlaps(b);
    }

    private boolean loadsOfDifferentStores(Operation a, Operation b) {
        return a.isLoad()
                && b.isLoad()
                && LongStream.range(a.address(), a.address() + a.size())
                        .filter(b::covers)
                        .filter(place -> between(a, b).stream().noneMatch(m -> m.writes(place)))
                        .anyMatch(place -> sources.differAt(a, b, place));
    }

    private boolean loadOfAtomicStore(Operation a, Operation b) {
        return (a.kind() == Kind.AMO || a.kind() == Kind.SC) && sources.returnsValueOf(b, a);
    }

    private static boolean fenced(Operation a, Operation b) {
        return b.fences().stream().skip(a.fences().size()).anyMatch(fence -> fence.orders(a, b));
    }

    private boolean loadOfDependentStore(Operation a, Operation b) {
        return between(a, b).stream()
                .anyMatch(m ->
                        a.isIn(m.dependencies().address() | m.dependencies().data()) && sources.returnsValueOf(b, m));
    }

    private boolean storeAfterDependentAddress(Operation a, Operation b) {
        return b.isStore()
                && between(a, b).stream().anyMatch(m -> a.isIn(m.dependencies().address()));
    }

    private List<Operation> between(Operation a, Operation b) {
        return program.subList(a.index() + 1, b.index());
    }
}
