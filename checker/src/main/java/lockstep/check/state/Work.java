package lockstep.check.state;

import java.util.function.Supplier;
import lockstep.check.scenario.OutOfBounds;

/** Counts what a search does, in instructions and what takes as long, so that no step of it is unbounded. */
public final class Work {
    /** Copying or comparing so many words takes about as long as an instruction. */
    private static final int WORDS_PER_INSTRUCTION = 8;

    private long done;
    private long copying;
    private long limit = Long.MAX_VALUE;

    public long done() {
        return done;
    }

    /** The part of that which is not the copying of words, and so does not depend on how large a state is. */
    public long instructions() {
        return done - copying;
    }

    /** From now on, only so much more may be done. */
    public void allow(long more) {
        limit = more == Long.MAX_VALUE ? more : done + more;
    }

    /** Does something with a lower limit for the while. */
    public <T> T within(long more, Supplier<T> action) {
        long usual = limit;
        limit = Math.min(limit, done + more);
        try {
            return action.get();
        } finally {
            limit = usual;
        }
    }

    public long left() {
        return limit - done;
    }

    /** Throws {@link OutOfBounds} once the limit is passed. A state that was being changed is then of no use. */
    public void add(long instructions) {
        done += instructions;
        if (done > limit) {
            throw new OutOfBounds("the search has run as many instructions as its limit on states allows");
        }
    }

    /** This never throws, so that no table is left half changed. */
    public void addWords(long words) {
        done += words / WORDS_PER_INSTRUCTION;
        copying += words / WORDS_PER_INSTRUCTION;
    }
}
