package lockstep.check.property;

import java.util.Optional;
import lockstep.check.contract.Contract;
import lockstep.check.harness.Call;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;

/**
 * A primitive's routine returns when it must not, keeps out a caller that should share it, or fails to protect its
 * data.
 */
final class BrokenContract extends Property {
    BrokenContract() {
        super("contract");
    }

    @Override
    boolean watchesAccesses(Scenario scenario) {
        return scenario.test()
                .filter(test -> !test.primitive().companions().isEmpty())
                .isPresent();
    }

    @Override
    void accessed(State state, GuestThread thread, Event.Access access) {
        if (access.isWrite() && state.scenario.test().orElseThrow().isInCompanion(access.address())) {
            Contract.of(state).orElseThrow().changedCompanion(thread);
        }
    }

    @Override
    void breached(Call call, String circumstance) {
        throw violated(call.routine().name() + " returned in thread " + call.thread().id + " " + circumstance);
    }

    @Override
    void exposed(String sentence) {
        throw violated(sentence);
    }

    @Override
    void stalled(State state, Optional<Lap> lap) {
        if (Contract.of(state).filter(Contract::isOnlyExclusive).isPresent()) {
            throw violated("readers exclude each other: while one stays inside, another never gets in, though no"
                    + " writer is about");
        }
    }
}
