package lockstep.check.contract;

import java.util.List;
import java.util.Optional;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;

/** One thread at a time holds it. Its books are the critical section, which programs can mark too. */
final class Lock extends Exclusion {
    private static final int ACQUIRE = 0;
    private static final int RELEASE = 1;

    Lock(State state) {
        super(state);
    }

    @Override
    public List<Integer> choices(GuestThread thread) {
        return List.of(thread.phase == GuestThread.Phase.HOLDING ? RELEASE : ACQUIRE);
    }

    @Override
    public List<Long> called(GuestThread thread) {
        state.criticalSection.mark(thread.id, false);
        return withId(thread);
    }

    @Override
    public Optional<String> returned(GuestThread thread) {
        return Optional.empty();
    }

    @Override
    public GuestThread.DataUse useBefore(GuestThread thread) {
        return thread.routine == RELEASE ? GuestThread.DataUse.WRITE : GuestThread.DataUse.NONE;
    }

    @Override
    public String remark(GuestThread thread) {
        return thread.routine == ACQUIRE ? "enters the critical section" : "";
    }

    @Override
    public boolean overtakes(GuestThread entering, GuestThread waiting) {
        return true;
    }
}
