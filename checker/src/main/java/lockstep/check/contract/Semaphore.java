package lockstep.check.contract;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;

/** No more waits return than there are units, and nobody stays waiting beside a unit. */
final class Semaphore extends Contract {
    private static final int WAIT = 0;
    private static final int POST = 1;
    private static final int LARGEST_START = 2;

    /** The first value, plus the posts that have begun, less the waits that have returned. */
    private static final int UNITS = 0;

    /**
     * Who may use the data, under a weak model: a thread, by its number plus 1, or one of the next three. The data goes
     * with a unit for as long as that is the only one, since it is then known which post a wait has waited for.
     */
    private static final int OWNER = 1;

    private static final int NOBODY = 0;
    private static final int FIRST_TO_POST = -1;
    private static final int NEXT_TO_WAIT = -2;

    Semaphore(State state) {
        super(state);
    }

    @Override
    public int starts() {
        return LARGEST_START + 1;
    }

    @Override
    public OptionalLong start(int way) {
        books.set(UNITS, way);
        if (state.scenario.isWeak() && way < LARGEST_START) {
            books.set(OWNER, way == 0 ? FIRST_TO_POST : NEXT_TO_WAIT);
        }
        return OptionalLong.of(way);
    }

    @Override
    public List<Integer> choices(GuestThread thread) {
        return List.of(WAIT, POST);
    }

    @Override
    public List<Long> called(GuestThread thread) {
        if (thread.routine == POST) {
            books.add(UNITS, 1);
        }
        return List.of(test.memory());
    }

    @Override
    public GuestThread.DataUse useBefore(GuestThread thread) {
        int owner = thread.routine == POST ? books.get(OWNER) : NOBODY;
        boolean owns = owner == FIRST_TO_POST || owner == thread.id + 1;
        if (owns || owner == NEXT_TO_WAIT) {
            books.set(OWNER, owns && books.get(UNITS) == 1 ? NEXT_TO_WAIT : NOBODY);
        }
        return owns && books.get(OWNER) == NEXT_TO_WAIT ? GuestThread.DataUse.WRITE : GuestThread.DataUse.NONE;
    }

    @Override
    public boolean mayReadAfter(GuestThread thread) {
        return thread.routine == WAIT;
    }

    @Override
    public boolean readsAfter(GuestThread thread) {
        return state.scenario.isWeak() && mayReadAfter(thread) && books.get(OWNER) == NEXT_TO_WAIT;
    }

    @Override
    public Optional<String> returned(GuestThread thread) {
        if (readsAfter(thread)) {
            books.set(OWNER, thread.id + 1);
        }
        return thread.routine == WAIT && books.add(UNITS, -1) < 0
                ? Optional.of("though there was no unit left for it")
                : Optional.empty();
    }

    @Override
    public boolean mayStall() {
        return areAllIn(WAIT) && books.get(UNITS) == 0;
    }

    @Override
    public Optional<String> debt() {
        return Optional.of("a wake-up is lost, since a thread waits beside a unit")
                .filter(any -> areAllIn(WAIT));
    }
}
