package lockstep.shadow;

/**
 * For each aligned word, the bits that are undefined. At first those are all in the heap and the stacks, and no others.
 */
public interface ShadowMemory {
    long get(long word);

    void set(long word, long undefined);

    /** Makes a range of words, in the heap or from the bottom of the running thread's stack, as it was at first. */
    void reset(long from, long to);
}
