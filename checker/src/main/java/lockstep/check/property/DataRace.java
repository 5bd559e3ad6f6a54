package lockstep.check.property;

import java.util.Comparator;
import java.util.Optional;
import lockstep.check.state.Event;
import lockstep.check.state.State;
import lockstep.provenance.CallSite;

/** Two threads are about to touch one place, one writes, and nothing orders them. */
final class DataRace extends Property {
    DataRace() {
        super(Violation.DATA_RACE);
    }

    /** Of several conflicts, one of two writes says most. */
    @Override
    void collided(State state, NextAccess first, NextAccess second) {
        Optional<NextAccess.Conflict> worst = first.conflictsWith(second).stream()
                .min(Comparator.comparing(conflict ->
                        !(conflict.first().isWrite() && conflict.second().isWrite())));
        if (worst.isPresent()) {

            throw violated(describe(first, worst.get().first(), state) + " just as "
                    + describe(second, worst.get().second(), state) + ", with nothing to order them");
        }
    }

    private static String describe(NextAccess side, Event.Access access, State state) {
        return state.nameOfThread(side.thread()) + (access.isWrite() ? " writes " : " reads ")
                + state.nameOf(access.address(), access.kind() == Event.Access.Kind.KERNEL ? 1 : access.size()) + " ("
                + new CallSite(side.thread(), side.place()).position() + ")";
    }
}
