package lockstep.check.property;

import java.util.OptionalInt;
import lockstep.check.contract.Contract;
import lockstep.check.contract.Exclusion;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;

/** While a thread waits for a lock, the others take it more often than its contract allows. */
final class UnboundedWaiting extends Property {
    UnboundedWaiting() {
        super(Violation.UNBOUNDED_WAITING);
    }

    @Override
    void entered(State state, GuestThread entering, OptionalInt intruded) {
        entering.overtaken = GuestThread.NOT_WAITING;
        for (GuestThread other : state.threads) {
            if (other.overtaken != GuestThread.NOT_WAITING
                    && Contract.of(state).orElse(null) instanceof Exclusion lock
                    && lock.overtakes(entering, other)) {
                other.touch();
                other.overtaken++;
                lock.starvation(other).ifPresent(sentence -> {
                    throw violated(sentence);
                });
            }
        }
    }
}
