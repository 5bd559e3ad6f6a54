package lockstep.check.property;

import java.util.Comparator;
import java.util.Optional;
import lockstep.check.state.Event;
import lockstep.check.state.State;
import lockstep.link.Symbols;

/** Two threads are about to touch one place, one writes, and nothing orders them. */
final class DataRace extends Property {
    DataRace() {
        super("data-race");
    }

    /** Of several conflicts, one of two writes says most. */
    @Override
    void collided(State state, NextAccess first, NextAccess second) {
        Optional<NextAccess.Conflict> worst = first.conflictsWith(second).stream()
                .min(Comparator.comparing(conflict ->
                        !(conflict.first().isWrite() && conflict.second().isWrite())));
        if (worst.isPresent()) {
            Symbols symbols = state.scenario.program().symbols();
            throw violated(describe(first, worst.get().first(), symbols) + " just as "
                    + describe(second, worst.get().second(), symbols) + ", with nothing to order them");
        }
    }

    private static String describe(NextAccess side, Event.Access access, Symbols symbols) {
        return "thread " + side.thread() + (access.isWrite() ? " writes " : " reads ")
                + symbols.describe(access.address()) + " ("
                + side.place().source().line().position() + ")";
    }
}
