package lockstep.check.property;

import java.util.OptionalInt;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;

/** Two threads hold the lock, or are between {@code critical_enter} and {@code critical_exit}. */
final class MutualExclusion extends Property {
    MutualExclusion() {
        super(Violation.MUTUAL_EXCLUSION);
    }

    @Override
    void entered(State state, GuestThread thread, OptionalInt intruded) {
        if (intruded.isPresent()) {
            throw violated(state.nameOfThread(thread.id) + " entered the critical section while "
                    + state.nameOfThread(intruded.getAsInt()) + " was in it");
        }
    }
}
