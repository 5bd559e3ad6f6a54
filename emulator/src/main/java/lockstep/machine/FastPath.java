package lockstep.machine;

import lockstep.cache.Tags;
import lockstep.cpu.Shortcuts;
import lockstep.memory.Memory;
import org.jspecify.annotations.Nullable;

/** Lets the interpreter serve a core's L1 hits by itself. What it declines takes the slow path, to the same effect. */
final class FastPath implements Shortcuts {
    private static final int LONGEST_PAUSE = 4095;

    long hits;

    private final Memory memory;
    private final @Nullable Tags l1;
    private final int lineShift;
    private final int lineBytes;
    private final int[] roundsToSkip;
    private final int[] nextPause;
    private long declinedLines;
    private boolean declinesStores;
    private int watchedLoop = SpinWatch.NO_LOOP;

    FastPath(SharedMemory shared, int core, int loops) {
        this.memory = shared.memory;
        this.l1 = shared.caches == null ? null : shared.caches.l1(core);
        this.lineShift = shared.lineShift;
        this.lineBytes = 1 << lineShift;
        this.roundsToSkip = new int[loops];
        this.nextPause = new int[loops];
    }

    /**
     * Says what to decline.
     *
     * @param lines loads from a line, if the bit of its number modulo 64 is set
     */
    void decline(long lines, boolean stores) {
        declinedLines = lines;
        declinesStores = stores;
    }

    /** While one loop is being watched, its every round is reported, and no other loop's. */
    void watch(int loop) {
        watchedLoop = loop;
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

    @Override
    public boolean skipsWatch(int loop) {
        if (watchedLoop != SpinWatch.NO_LOOP) {
            return loop != watchedLoop;
        }
        if (roundsToSkip[loop] == 0) {
            return false;
        }
        roundsToSkip[loop]--;
        return true;
    }

    @Override
    public byte @Nullable [] pageToRead(long address, int size) {
        byte[] page = memory.knownReadable(address);
        int line = (int) address >>> lineShift;
        if (page == null
                || crossesLine(address, size)
                || (declinedLines >>> line & 1) != 0
                || (l1 != null && !l1.touch(line))) {
            return null;
        }
        hits++;
        return page;
    }

    @Override
    public byte @Nullable [] pageToWrite(long address, int size) {
        byte[] page = memory.knownWritable(address);
        int line = (int) address >>> lineShift;
        if (page == null || crossesLine(address, size) || declinesStores || (l1 != null && !l1.touchModified(line))) {
            return null;
        }
        hits++;
        return page;
    }

    private boolean crossesLine(long address, int size) {
        return ((int) address & (lineBytes - 1)) + size > lineBytes;
    }
}
