package lockstep.check.contract;

import java.util.List;
import java.util.Optional;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.source.Plurals;

/** A contract under which a thread that has got in keeps some others out, and so can overtake them. */
public abstract class Exclusion extends Contract {
    private final List<Integer> acquires;

    Exclusion(State state) {
        super(state);
        this.acquires = test.primitive().acquires();
    }

    /** Whether a thread that has got in keeps out one that waits. */
    public abstract boolean overtakes(GuestThread entering, GuestThread waiting);

    /** Says that a thread has been overtaken too often, if it has. */
    public final Optional<String> starvation(GuestThread waiting) {
        return waiting.overtaken > test.primitive().mostOvertakes(threads())
                ? Optional.of(starved(waiting))
                : Optional.empty();
    }

    String starved(GuestThread waiting) {
        return "others took the lock " + Plurals.count(waiting.overtaken, "time") + " while thread " + waiting.id
                + " waited, and a fair lock allows " + test.primitive().mostOvertakes(threads());
    }

    @Override
    public final boolean mayReadAfter(GuestThread thread) {
        return isHeldAfter(thread.routine);
    }

    @Override
    public final boolean isHeldAfter(int routine) {
        return acquires.contains(routine);
    }
}
