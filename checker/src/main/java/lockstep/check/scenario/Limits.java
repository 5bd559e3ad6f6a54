package lockstep.check.scenario;

import lockstep.source.Plurals;

/**
 * Where a search gives up.
 *
 * @param work in instructions; the kernel's services and the saving of states count as so many too
 */
public record Limits(int states, long bytes, long work) {
    /** With the search's other needs, this many states fit in 500 MB. */
    public static final int STANDARD_STATES = 2_000_000;

    /** However few states are allowed, one of them may take a while to reach. */
    public static final long LEAST_WORK = 2_000_000;

    private static final long BYTES_PER_STATE = 140;
    private static final long WORK_PER_STATE = 100;

    /** How much of the nearest limit has been used. */
    public int percentUsed(int statesUsed, long bytesUsed, long workUsed) {
        double part =
                Math.max((double) statesUsed / states, Math.max((double) bytesUsed / bytes, (double) workUsed / work));
        return (int) (100 * Math.min(1, part));
    }

    public OutOfBounds tooManyStates() {
        return new OutOfBounds(
                "there " + (states == 1 ? "is" : "are") + " more than " + Plurals.count(states, "state"));
    }

    /** A limit on states, with memory and work to match, so that large or slow states end a search too. */
    public static Limits of(int states) {
        return new Limits(
                states,
                Math.max(states, STANDARD_STATES) * BYTES_PER_STATE,
                Math.max(LEAST_WORK, states * WORK_PER_STATE));
    }
}
