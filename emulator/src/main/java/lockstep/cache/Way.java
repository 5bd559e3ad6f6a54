package lockstep.cache;

import lockstep.memory.TlbEntry;

/** A place for one line in an L1 cache. */
public final class Way extends TlbEntry {
    Line line;
    LineState state = LineState.INVALID;

    /** The ways of a set form a ring, in the order of {@link #placedAt}. */
    Way next = this;

    Way previous = this;

    /** Its time of last use when it took its place in the ring. Hits since then have not moved it. */
    long placedAt;

    Way(Line none, long[] noPage) {
        super(noPage);
        this.line = none;
    }

    /** Whether an access needs no request. */
    public boolean allows(boolean write) {
        return state.allows(write);
    }

    boolean wasHitSincePlaced() {
        return lastUse() != placedAt;
    }

    public boolean isModified() {
        return state == LineState.MODIFIED;
    }
}
