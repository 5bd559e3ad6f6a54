package lockstep.cache;

/** What the machine knows about a line that is in some cache. */
public final class Line {
    /** Its address, divided by the size of a line. */
    final int number;

    /** A bit for each core whose L1 has it. */
    long holders;

    /** When the requests that have arrived for it will all have been served. */
    long freeAt;

    /** A number that grows with each request that the L2 sees, or 0 if the L2 does not have the line. */
    long lastRequest;

    /** Whether a write has taken it from another core. */
    boolean wasFoughtOver;

    Line(int number) {
        this.number = number;
    }

    /** Whether it has been fought over, or a core's access could start a fight. */
    public boolean isContendedFor(int core) {
        return wasFoughtOver || (holders & ~(1L << core)) != 0;
    }

    public long freeAt() {
        return freeAt;
    }

    boolean isHeldBy(int core) {
        return (holders >>> core & 1) != 0;
    }

    /** Joins its queue with a request that takes so long. */
    void enqueue(long now, int duration) {
        freeAt = Math.max(freeAt, now) + duration;
    }
}
