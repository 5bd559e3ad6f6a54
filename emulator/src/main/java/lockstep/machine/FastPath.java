package lockstep.machine;

import lockstep.cache.L1;
import lockstep.cpu.Shortcuts;
import lockstep.memory.Memory;
import lockstep.memory.RecentLines;
import org.jspecify.annotations.Nullable;

/** What the interpreter may do for a core by itself. What is declined here takes the slow path, to the same effect. */
final class FastPath implements Shortcuts {
    private static final int LONGEST_PAUSE = 4095;

    private final MemoryPort port;
    private final Memory memory;
    private final @Nullable L1 l1;
    private final RecentLines recent;
    private final RecentLines none = RecentLines.uncached();
    private final int lineShift;
    private final int lineBytes;
    private final boolean linesHoldBlocks;
    private final int[] roundsToSkip;
    private final int[] nextPause;
    private long declinedLines;
    private boolean declinesStores;
    private int watchedLoop = SpinWatch.NO_LOOP;

    FastPath(MemoryPort port, SharedMemory shared, int core, int loops) {
        this.port = port;
        this.memory = shared.memory;
        this.l1 = shared.caches == null ? null : shared.caches.l1(core);
        this.recent = l1 == null ? RecentLines.uncached() : l1.recentLines();
        this.lineShift = shared.lineShift;
        this.lineBytes = 1 << lineShift;
        this.linesHoldBlocks = lineBytes >= RecentLines.BLOCK_BYTES;
        this.roundsToSkip = new int[loops];
        this.nextPause = new int[loops];
    }

    /**
     * Says what to decline.
     *
     * @param lines loads from a line, if the bit of its number modulo 64 is set; stores must then be declined too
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
    public RecentLines recentLines() {
        return declinesStores ? none : recent;
    }

    @Override
    public byte @Nullable [] hit(long address, int size, boolean write) {
        byte[] page = pageIfSimple(address, size, write);
        int line = (int) address >>> lineShift;
        int way = page == null ? L1.ABSENT : l1 == null ? 0 : l1.touch(line, write);
        if (page == null || way == L1.ABSENT) {
            return null;
        }
        if (linesHoldBlocks) {
            recent.remember(address, page, way, write);
        }
        return page;
    }

    @Override
    public long miss(long address, int size, boolean write, long now, long slack) {
        boolean isSimple = !declinesStores && pageIfSimple(address, size, write) != null;
        return isSimple ? port.missAlone(address, size, write, now, slack) : DECLINED;
    }

    private byte @Nullable [] pageIfSimple(long address, int size, boolean write) {
        boolean crossesLine = ((int) address & (lineBytes - 1)) + size > lineBytes;
        if (crossesLine || (write ? declinesStores : (declinedLines >>> (address >>> lineShift) & 1) != 0)) {
            return null;
        }
        return write ? memory.knownWritable(address) : memory.knownReadable(address);
    }
}
