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
    public Optional<String> returned(GuestThread thread) {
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
