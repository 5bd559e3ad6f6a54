package lockstep.check.property;

import lockstep.check.state.GuestThread;
import lockstep.check.state.State;

/** A thread waits for a lock, while its holder is kept from a core by a thread that is less urgent than the waiter. */
final class PriorityInversion extends Property {
    PriorityInversion() {
        super("priority-inversion");
    }

    /** A lock need not say who holds it. That shows when the holder wakes the waiter. */
    @Override
    void woke(State state, GuestThread waker, GuestThread sleeper) {
        if ((sleeper.passedOver >>> waker.id & 1) != 0 && waker != sleeper) {
            throw violated(state.nameOfThread(sleeper.id) + ", of priority " + state.priorityOf(sleeper)
                    + ", waited for a lock of " + state.nameOfThread(waker.id)
                    + ", which a thread of a priority between theirs kept from a core");
        }
    }
}
