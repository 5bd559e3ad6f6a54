package lockstep.check.state;

import com.carrotsearch.hppc.LongHashSet;
import lockstep.check.pool.Sequence;

/**
 * What a move has depended on outside its own thread, in order: words of shared memory, the kernel, and the answers to
 * a sanitizer's questions, whose places are negative.
 */
final class Inputs {
    /** It stands for the kernel, whose value is its id. No word has this address. */
    static final long KERNEL = 1;

    private static final int MOST = 100_000;
    private static final int FEW = 8;

    /** Each place, and then the value that it had before the move. */
    private final Sequence places = new Sequence();

    private LongHashSet seen = new LongHashSet();
    private boolean isComplete;

    int count() {
        return places.length / 2;
    }

    long place(int index) {
        return places.numbers[2 * index];
    }

    long value(int index) {
        return places.numbers[2 * index + 1];
    }

    /** Starts to follow a move. */
    void begin() {
        seen = places.length > 2 * FEW ? new LongHashSet() : seen;
        places.clear();
        isComplete = true;
    }

    /** Whether all that the move depended on is here. */
    boolean isComplete() {
        return isComplete;
    }

    /** The move has depended on something that cannot be listed, or is not being followed. */
    void giveUp() {
        isComplete = false;
    }

    void note(long place, long value) {
        if (!isComplete) {
            return;
        }
        for (int i = 0; i < Math.min(places.length, 2 * FEW); i += 2) {
            if (places.numbers[i] == place) {
                return;
            }
        }
        if (places.length < 2 * FEW || seen.add(place)) {
            places.add(place);
            places.add(value);
            isComplete = places.length < 2 * MOST;
        }
    }
}
