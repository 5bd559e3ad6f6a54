package lockstep.cpu;

/** A way into compiled code. */
final class RegionEntry {
    private static final int SHORTEST_VISIT = 64;
    private static final int LONGEST_VISIT = 8192;
    private static final int VISITS_PER_CYCLE = 8;

    final CompiledRegion region;

    /** What its first block adds to the {@link Meter}. */
    final long cost;

    /** Whether that block has only private instructions. */
    final boolean isPrivate;

    private int visits;

    RegionEntry(CompiledRegion region, long cost, boolean isPrivate) {
        this.region = region;
        this.cost = cost;
        this.isPrivate = isPrivate;
    }

    /**
     * How much the next visit may add to the meter. HotSpot compiles a method that is called often once, but one that
     * runs for long once for each of its loops. So visits are short, the first ones most of all.
     */
    long nextVisit() {
        visits = Math.min(visits + 1, LONGEST_VISIT * VISITS_PER_CYCLE);
        return cost + Meter.of(SHORTEST_VISIT + visits / VISITS_PER_CYCLE, 0, 0);
    }
}
