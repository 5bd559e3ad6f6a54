package lockstep.grade;

import java.util.concurrent.Semaphore;
import lockstep.check.space.Monitor;

/** Lets only a few searches be large at one time, since those take nearly all the memory that grading needs. */
final class LargeSearches {
    /** A search is large once it has used this much of its limits. */
    private static final int LARGE_PERCENT = 20;

    private final Semaphore room;

    LargeSearches(int most) {
        this.room = new Semaphore(most);
    }

    /** It must watch one search, and be closed when that has ended. */
    Turn turn() {
        return new Turn();
    }

    /** Holds a search up when it becomes large, until there is room. */
    final class Turn implements Monitor, AutoCloseable {
        private boolean isLarge;

        @Override
        public void progress(int states, int percent) {
            if (percent >= LARGE_PERCENT && !isLarge) {
                room.acquireUninterruptibly();
                isLarge = true;
            }
        }

        @Override
        public void close() {
            room.release(isLarge ? 1 : 0);
        }
    }
}
