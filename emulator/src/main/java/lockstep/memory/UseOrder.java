package lockstep.memory;

/** When each way of a cache was last used. Noting a use takes no search, which keeps hits cheap. */
public final class UseOrder {
    private final long[] stamps;
    private long latest;

    public UseOrder(int ways) {
        this.stamps = new long[ways];
    }

    public void use(int way) {
        stamps[way] = ++latest;
    }

    /** Makes a way the first to be reused. */
    public void vacate(int way) {
        stamps[way] = 0;
    }

    /** The least recently used of {@code count} ways. */
    public int oldest(int first, int count) {
        // A stamp and its way share one number, so that the search is a minimum, with no branch to mispredict.
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(count);
        long least = Long.MAX_VALUE;
        for (long way = 0; way < count; way++) {
            long difference = (stamps[first + (int) way] << bits | way) - least;
            least += difference & (difference >> (Long.SIZE - 1));
        }
        return first + (int) (least & ((1 << bits) - 1));
    }
}
