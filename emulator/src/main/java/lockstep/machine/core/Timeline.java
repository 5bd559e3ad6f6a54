package lockstep.machine.core;

import java.util.Arrays;
import lockstep.kernel.Host;
import lockstep.snapshot.Snapshot;

/**
 * Keeps the cores in order of time.
 *
 * <p>The core with the earliest event runs. Whatever another core could notice, it may do only up to {@link #turn}.
 * Everything else, such as cache hits, it may do a little longer: the more so, the longer it has kept to itself.
 */
public final class Timeline {
    private static final int LEAST_SKEW = 64;
    private static final int MOST_SKEW = 512;

    /** How much further it may go on instructions that touch only registers, which no other core can notice. */
    private static final int PRIVATE_SKEW = 2048;

    /** The time of the earliest event of any core but the running one. */
    public long turn = Host.NEVER;

    /** No instruction starts at or after this time. */
    public long limit = Host.NEVER;

    /** Grows whenever memory may have changed in a way that a spinning thread has yet to see. */
    public long epoch;

    private final long[] nextEvents;
    private final int privateSkew;

    /** On a bare machine cores interrupt each other, so none may be far ahead, whatever it does. */
    public Timeline(Configuration configuration) {
        this.privateSkew = configuration.scheduling() instanceof Scheduling.Bare ? 0 : PRIVATE_SKEW;
        this.nextEvents = new long[configuration.cores()];
        Arrays.fill(nextEvents, Host.NEVER);
    }

    /** Sets a core's next event; it may come before what the running core was allowed to reach. */
    public void schedule(int core, long time) {
        nextEvents[core] = time;
        notice(time);
    }

    /** Something will happen at a time, so the running core must not pass it. */
    public void notice(long time) {
        turn = Math.min(turn, time);
    }

    public void pass(Snapshot snapshot) {
        epoch = snapshot.pass(epoch);
    }

    public long nextEvent(int core) {
        return nextEvents[core];
    }

    /** Picks the core with the earliest event, and sets its turn. */
    public int pick() {
        int first = 0;
        long second = Host.NEVER;
        for (int core = 1; core < nextEvents.length; core++) {
            if (nextEvents[core] < nextEvents[first]) {
                second = nextEvents[first];
                first = core;
            } else {
                second = Math.min(second, nextEvents[core]);
            }
        }
        turn = second;
        return first;
    }

    /** Whether nothing else can happen until the running core enters the kernel. */
    boolean runsAlone() {
        return turn == Host.NEVER;
    }

    /**
     * The time up to which the running core may go on by itself.
     *
     * @param quiet how long it is since that core had anything to do with another
     * @param isPrivate whether it is to run only instructions that touch nothing but registers
     */
    long horizon(long quiet, boolean isPrivate) {
        long skew = Math.max(LEAST_SKEW, Math.min(MOST_SKEW, quiet)) + (isPrivate ? privateSkew : 0);
        return turn < limit - skew ? turn + skew : limit;
    }
}
