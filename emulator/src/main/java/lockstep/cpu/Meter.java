package lockstep.cpu;

/**
 * Three counts in one number, so that one addition keeps them all: cycles, instructions and memory accesses. During a
 * run the cycles count up from below zero, and the horizon is where the number stops being negative.
 */
final class Meter {
    /** The longest run, which keeps each count within its bits. */
    static final long MOST_CYCLES = 1 << 18;

    private static final int BITS = 21;
    private static final long MASK = (1L << BITS) - 1;

    private Meter() {}

    static long of(long cycles, long instructions, long accesses) {
        return cycles << (2 * BITS) | instructions << BITS | accesses;
    }

    static long cycles(long meter) {
        return meter >> (2 * BITS);
    }

    static long instructions(long meter) {
        return meter >> BITS & MASK;
    }

    static long accesses(long meter) {
        return meter & MASK;
    }
}
