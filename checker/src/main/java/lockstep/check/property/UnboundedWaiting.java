package lockstep.check.property;

import java.util.OptionalInt;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;

/** While a thread waits for the lock, the others take it more than once each. */
final class UnboundedWaiting extends Property {
    UnboundedWaiting() {
        super("unbounded-waiting");
    }

    @Override
    void entered(State state, GuestThread entering, OptionalInt intruded) {
        int allowed = state.firstStackPointers.size() - 1;
        entering.overtaken = GuestThread.NOT_WAITING;
        for (GuestThread other : state.threads) {
            if (other.overtaken != GuestThread.NOT_WAITING) {
                other.touch();
                if (++other.overtaken > allowed) {
                    throw violated("others took the lock " + other.overtaken + " times while thread " + other.id
                            + " waited, and a fair lock allows " + allowed);
                }
            }
        }
    }
}
