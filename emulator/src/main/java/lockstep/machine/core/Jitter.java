package lockstep.machine.core;

import lockstep.snapshot.Snapshot;

/** Small seeded delays, from the SplitMix64 generator. It is spelt out so that every Java gives the same runs. */
public final class Jitter {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    /** A thread or a bare core starts fewer cycles than this after it could have. */
    private static final int START_DELAY = 256;

    private long state;

    /** Starts one of several independent streams from a seed. */
    Jitter(long seed, int stream) {
        this.state = scramble(scramble(seed) + stream);
    }

    /** The stream for when threads start. Those before it are the cores' timers and store buffers. */
    public static Jitter ofStarts(long seed) {
        return new Jitter(seed, 2 * Configuration.MAX_CORES);
    }

    public void pass(Snapshot snapshot) {
        state = snapshot.pass(state);
    }

    public long startDelay() {
        return below(START_DELAY);
    }

    /** A number from 0 to {@code bound - 1}. */
    long below(long bound) {
        state += GOLDEN_GAMMA;
        return (scramble(state) >>> 1) % bound;
    }

    /** A one-to-one function whose results look unrelated. */
    static long scramble(long value) {
        long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return mixed ^ (mixed >>> 31);
    }
}
