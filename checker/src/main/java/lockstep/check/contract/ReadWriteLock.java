package lockstep.check.contract;

import java.util.List;
import java.util.Optional;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;

/**
 * A writer is alone, and two readers can be inside at once. To show the second, one reader may stay inside for ever
 * while no writer is about. Then none comes, and every other reader must still get in.
 */
final class ReadWriteLock extends Exclusion {
    private static final int READ = 0;
    private static final int END_READ = 1;
    private static final int WRITE = 2;
    private static final int END_WRITE = 3;

    /**
     * A bit for each reader inside; one for the writer; how many writers are anywhere in a round; and whether a reader
     * stays.
     */
    private static final int READERS = 0;

    private static final int WRITER = 1;
    private static final int WRITERS_ABOUT = 2;
    private static final int READER_STAYS = 3;

    ReadWriteLock(State state) {
        super(state);
    }

    @Override
    public List<Integer> choices(GuestThread thread) {
        if (thread.phase == GuestThread.Phase.HOLDING) {
            return List.of(thread.routine == READ ? END_READ : END_WRITE);
        }
        return books.get(READER_STAYS) != 0 ? List.of(READ) : List.of(READ, WRITE);
    }

    @Override
    public List<Long> called(GuestThread thread) {
        if (thread.routine == WRITE) {
            books.add(WRITERS_ABOUT, 1);
        } else if (thread.routine != READ) {
            books.add(thread.routine == END_READ ? READERS : WRITER, -(1 << thread.id));
        }
        return withId(thread);
    }

    @Override
    public Optional<String> returned(GuestThread thread) {
        if (thread.routine == END_WRITE) {
            books.add(WRITERS_ABOUT, -1);
        }
        if (!isHeldAfter(thread.routine)) {
            return Optional.empty();
        }
        int writer = books.get(WRITER);
        int intruded = writer | (thread.routine == WRITE ? books.get(READERS) : 0);
        books.add(thread.routine == READ ? READERS : WRITER, 1 << thread.id);
        return intruded == 0
                ? Optional.empty()
                : Optional.of("while thread " + Integer.numberOfTrailingZeros(intruded) + " was "
                        + (writer == 0 ? "reading" : "writing") + "; a writer must be alone");
    }

    @Override
    public GuestThread.DataUse useBefore(GuestThread thread) {
        return switch (thread.routine) {
            case END_READ -> GuestThread.DataUse.READ;
            case END_WRITE -> GuestThread.DataUse.WRITE;
            default -> GuestThread.DataUse.NONE;
        };
    }

    @Override
    public String remark(GuestThread thread) {
        return thread.routine == READ ? "begins to read" : thread.routine == WRITE ? "begins to write" : "";
    }

    @Override
    public boolean mayRetire(GuestThread thread) {
        return super.mayRetire(thread)
                || (thread.phase == GuestThread.Phase.HOLDING
                        && books.get(WRITERS_ABOUT) + books.get(READER_STAYS) == 0);
    }

    @Override
    public void retired(GuestThread thread) {
        if (thread.phase == GuestThread.Phase.HOLDING) {
            books.set(READER_STAYS, 1);
        }
    }

    @Override
    public boolean isOnlyExclusive() {
        return books.get(READER_STAYS) != 0 && areAllIn(READ);
    }

    @Override
    public boolean overtakes(GuestThread entering, GuestThread waiting) {
        return entering.routine == WRITE || waiting.routine == WRITE;
    }

    @Override
    String starved(GuestThread waiting) {
        return "a " + (waiting.routine == WRITE ? "writer" : "reader") + " can starve: " + super.starved(waiting);
    }
}
