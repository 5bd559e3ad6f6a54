package lockstep.machine.core;

import java.util.List;
import lockstep.snapshot.Snapshot;

/** Decides which rounds of a core's loops are watched for spinning. A loop that does real work seldom is. */
final class WatchPauses {
    private static final int LONGEST_PAUSE = 4095;

    private final int[] roundsToSkip;
    private final int[] nextPause;
    private int watchedLoop = SpinWatch.NO_LOOP;

    WatchPauses(int loops) {
        this.roundsToSkip = new int[loops];
        this.nextPause = new int[loops];
    }

    /** While one loop is being watched, its every round is reported, and no other loop's. */
    void focusOn(int loop) {
        watchedLoop = loop;
    }

    /** Whether this round of a loop goes unwatched. */
    boolean skips(int loop) {
        if (watchedLoop != SpinWatch.NO_LOOP) {
            return loop != watchedLoop;
        }
        if (roundsToSkip[loop] == 0) {
            return false;
        }
        roundsToSkip[loop]--;
        return true;
    }

    /** A watch is starting on a loop. Unless it finds a spin, the next will be twice as long in coming. */
    void backOff(int loop) {
        roundsToSkip[loop] = nextPause[loop];
        nextPause[loop] = Math.min(LONGEST_PAUSE, 2 * nextPause[loop] + 1);
    }

    void foundSpin(int loop) {
        roundsToSkip[loop] = 0;
        nextPause[loop] = 0;
    }

    /** In a program that has grown, loops have other numbers, so their pauses start afresh. */
    void pass(Snapshot snapshot) {
        for (int[] counts : List.of(roundsToSkip, nextPause)) {
            int[] recorded = snapshot.passShared(counts.clone());
            System.arraycopy(recorded, 0, counts, 0, recorded.length == counts.length ? counts.length : 0);
        }
    }
}
