package lockstep.check.footprint;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongLongHashMap;
import lockstep.check.state.Reductions;

/**
 * Watches the guess that nothing looks at a lock but to take or release it. A {@code trylock} could come between a
 * store and the release that is merged with it, though no state has the two moves side by side. So this compares the
 * moves of all states.
 */
public final class LockWords {
    private static final int BYTES_PER_WORD = 24;

    private final Reductions reductions;
    private final LongLongHashMap locks = new LongLongHashMap();
    private final LongHashSet others = new LongHashSet();

    public LockWords(Reductions reductions) {
        this.reductions = reductions;
    }

    public long bytes() {
        return (long) (locks.size() + others.size()) * BYTES_PER_WORD;
    }

    /** Withdraws the guess for a lock if a move with this footprint shows it to be wrong. */
    public void watch(Footprint footprint) {
        if (reductions.mergesCalls()) {
            footprint.forEachRange(this::watch);
        }
    }

    private void watch(Accesses.Range range) {
        if (range.kind() == Footprint.Kind.CALL) {
            return;
        }
        for (long word = range.start() & -Reductions.GRAIN; word < range.end(); word += Reductions.GRAIN) {
            if (range.kind() == Footprint.Kind.MERGED_CALL) {
                locks.put(word, range.object());
            } else {
                others.add(word);
            }
            if (locks.containsKey(word) && others.contains(word)) {
                throw reductions.expose(locks.get(word));
            }
        }
    }
}
