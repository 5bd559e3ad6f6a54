package lockstep.check.property;

import java.util.OptionalInt;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;

/** Two threads hold the lock, or are between {@code critical_enter} and {@code critical_exit}. */
final class MutualExclusion extends Property {
    MutualExclusion() {
        super("mutual-exclusion");
    }

    @Override
    void entered(State state, GuestThread thread, OptionalInt intruded) {
        if (intruded.isPresent()) {
            throw violated("thread " + thread.id + " entered the critical section while thread " + intruded.getAsInt()
                    + " was in it");
        }
    }
}
