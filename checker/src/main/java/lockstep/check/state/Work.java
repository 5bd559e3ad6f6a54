package lockstep.check.state;

import lockstep.check.scenario.OutOfBounds;

/** Counts what a search does, in instructions and what takes as long, so that no step of it is unbounded. */
public final class Work {
    /** Copying or comparing so many words takes about as long as an instruction. */
    private static final int WORDS_PER_INSTRUCTION = 8;

    private long done;
    private long limit = Long.MAX_VALUE;

    public long done() {
        return done;
    }

    /** From now on, only so much more may be done. */
    public void allow(long more) {
        limit = more == Long.MAX_VALUE ? more : done + more;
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
    void addWords(long words) {
        done += words / WORDS_PER_INSTRUCTION;
    }
}
