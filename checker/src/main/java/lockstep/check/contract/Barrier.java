package lockstep.check.contract;

import java.util.List;
import java.util.Optional;
import lockstep.check.scenario.PrimitiveTest;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;

/** Round after round, nobody leaves before all have come, and then all leave. */
final class Barrier extends Contract {
    private static final int WAIT = 0;

    /** How many calls have begun, in all rounds. */
    private static final int ARRIVALS = 0;

    Barrier(State state) {
        super(state);
    }

    @Override
    public List<Integer> choices(GuestThread thread) {
        return List.of(WAIT);
    }

    @Override
    public List<Long> called(GuestThread thread) {
        books.add(ARRIVALS, 1);
        return withId(thread);
    }

    @Override
    public Optional<String> returned(GuestThread thread) {
        int missing = (thread.roundsDone + 1) * threads() - books.get(ARRIVALS);
        return missing <= 0
                ? Optional.empty()
                : Optional.of("in round " + (thread.roundsDone + 1) + ", when only " + (threads() - missing)
                        + " of the " + threads() + " threads had come");
    }

    /** Each thread writes its own part of the data before a round, and all read the whole until the next. */
    @Override
    public GuestThread.DataUse useBefore(GuestThread thread) {
        return GuestThread.DataUse.WRITE;
    }

    @Override
    public boolean mayReadAfter(GuestThread thread) {
        return true;
    }

    /** All make the same number of calls. In a replay that is any number that none has gone beyond. */
    @Override
    public boolean mayRetire(GuestThread thread) {
        return super.mayRetire(thread)
                && (test.rounds() == PrimitiveTest.ANY_ROUNDS
                        ? books.get(ARRIVALS) == thread.roundsDone * threads()
                        : thread.roundsDone == test.rounds());
    }
}
