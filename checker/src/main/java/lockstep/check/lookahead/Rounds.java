package lockstep.check.lookahead;

import java.util.ArrayList;
import java.util.List;
import lockstep.check.order.Access;
import lockstep.cpu.Liveness;

/**
 * Notices that a path has gone round a loop for nothing, so that whatever can go early after the round can do so
 * without it. Unoptimised code stores to its stack as it spins, and then it takes a second round to tell.
 */
final class Rounds {
    private final Liveness liveness;

    /** The accesses since the latest that another thread could have seen written, or that took a reservation. */
    private final List<Visit> visits;

    private record Visit(int op, Values values, Access access, boolean writes) {}

    Rounds(Liveness liveness) {
        this.liveness = liveness;
        this.visits = new ArrayList<>();
    }

    Rounds(Rounds original) {
        this.liveness = original.liveness;
        this.visits = new ArrayList<>(original.visits);
    }

    /** The path goes past the access that it is at. */
    void pass(Flow flow, Access access, boolean writes, boolean isPrivate) {
        if (access.kind() == Access.Kind.LOAD_RESERVED || (writes && !isPrivate)) {
            visits.clear();
        }
        if (!writes || isPrivate) {
            visits.add(new Visit(flow.pc, flow.values.copy(), access, writes));
        }
    }

    /** Whether it has come to an access by a way that has such a round. */
    boolean isIdle(Flow flow) {
        int latest = latestLike(flow, visits.size());
        if (latest < 0) {
            return false;
        }
        List<Visit> round = visits.subList(latest, visits.size());
        int before = latestLike(flow, latest);
        return round.stream().noneMatch(Visit::writes)
                || (before >= 0 && wipesOut(round, visits.subList(before, latest)));
    }

    private int latestLike(Flow flow, int end) {
        int index = end - 1;
        while (index >= 0
                && !(visits.get(index).op == flow.pc
                        && visits.get(index).values.isLike(flow.values, flow.pc, liveness))) {
            index--;
        }
        return index;
    }

    /** Whether a round overwrites all that the one before has stored, and reads none of it. */
    private static boolean wipesOut(List<Visit> round, List<Visit> before) {
        return before.stream()
                .filter(Visit::writes)
                .allMatch(store -> round.stream().anyMatch(later -> overwrites(later, store.access))
                        && round.stream().noneMatch(later -> mayRead(later.access, store.access)));
    }

    private static boolean overwrites(Visit later, Access store) {
        return later.writes && later.access.address() == store.address() && later.access.size() == store.size();
    }

    private static boolean mayRead(Access later, Access store) {
        return later.reads() && (!later.hasAddress() || later.readsFrom(store));
    }
}
