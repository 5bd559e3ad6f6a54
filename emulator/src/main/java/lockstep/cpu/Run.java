package lockstep.cpu;

import lockstep.link.Code;
import lockstep.memory.SoftTlb;
import lockstep.memory.TlbEntry;
import org.jspecify.annotations.Nullable;

/**
 * The stretch that an interpreter is running: how far it may go, and its way to memory. Compiled code calls the methods
 * that throw {@link RegionExit}.
 */
final class Run {
    private final Code code;
    private final FastPath fastPath;

    /** The time at which the meter reaches zero. */
    private long zero;

    /** The meter's reading from which only private instructions may start. It is 0 or less. */
    long sharedLimit;

    /** What waiting has added to the meter since {@link #takeStall}. */
    private long stall;

    // The readings at which compiled code leaves, lowered by the stall that its own meter lacks.
    private long privateBlockLimit;
    private long sharedBlockLimit;

    Run(Code code, FastPath fastPath) {
        this.code = code;
        this.fastPath = fastPath;
    }

    /** Returns the meter at the start. */
    long begin(long clock, long sharedHorizon, long horizon) {
        zero = horizon <= clock ? clock : Math.min(horizon, clock + Meter.MOST_CYCLES);
        sharedLimit = Meter.of(Math.min(zero, Math.max(clock, sharedHorizon)) - zero, 0, 0);
        return Meter.of(clock - zero, 0, 0);
    }

    long timeAt(long meter) {
        return zero + Meter.cycles(meter);
    }

    long takeStall() {
        long taken = stall;
        stall = 0;
        return taken;
    }

    /** Makes compiled code leave at a reading of the meter, if no horizon comes first. */
    void limitBlocks(long reading) {
        privateBlockLimit = Math.min(reading, 0);
        sharedBlockLimit = Math.min(reading, sharedLimit);
    }

    /**
     * Finds the page for an access that no entry shows, or returns null.
     *
     * @param meter its reading after all the operations that are sure to run
     * @param ahead how much of that is for this operation and later ones
     */
    long @Nullable [] findPage(long address, int size, boolean write, long meter, long ahead) {
        if ((address & (size - 1)) != 0) {
            return null;
        }
        long[] page = fastPath.reach(
                address, write, timeAt(meter + stall - ahead), -Meter.cycles(meter + stall - sharedLimit));
        if (page != null) {
            long waited = Meter.of(fastPath.waited(), 0, 0);
            stall += waited;
            privateBlockLimit -= waited;
            sharedBlockLimit -= waited;
        }
        return page;
    }

    /**
     * The page for an access that follows one of the same size and kind, which left its line the most recently used.
     */
    long[] pageAfter(
            long previous,
            long[] previousPage,
            SoftTlb tlb,
            int shift,
            long address,
            int size,
            boolean write,
            long meter,
            long ahead) {
        return ((address ^ previous) & TlbEntry.keyMask(size, shift)) == 0
                ? previousPage
                : page(tlb, shift, address, size, write, meter, ahead);
    }

    long[] page(SoftTlb tlb, int shift, long address, int size, boolean write, long meter, long ahead) {
        TlbEntry entry = tlb.at(address, shift);
        if (entry.shows(address & TlbEntry.keyMask(size, shift), write)) {
            if (shift != SoftTlb.UNCACHED_SHIFT) {
                tlb.use(entry);
            }
            return entry.page();
        }
        long[] page = findPage(address, size, write, meter, ahead);
        if (page == null) {
            throw RegionExit.INSTANCE;
        }
        return page;
    }

    void startPrivateBlock(long meterAfter) {
        if (meterAfter >= privateBlockLimit) {
            throw RegionExit.INSTANCE;
        }
    }

    void startSharedBlock(long meterAfter) {
        if (meterAfter >= sharedBlockLimit) {
            throw RegionExit.INSTANCE;
        }
    }

    void passWatch(int loop) {
        if (!fastPath.skipsWatch(loop)) {
            throw RegionExit.INSTANCE;
        }
    }

    /** The index of the operation that a jump to an address leads to. */
    int follow(int from, long address) {
        int index = code.follow(from, address);
        if (index == Code.NOWHERE) {
            throw RegionExit.INSTANCE;
        }
        return index;
    }

    /** An address as a key to switch on. One that does not fit gives a key that no code has. */
    static int keyOf(long address) {
        return address == (int) address ? (int) address : 0;
    }
}
