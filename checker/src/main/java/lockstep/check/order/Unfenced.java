package lockstep.check.order;

import java.util.List;
import java.util.function.LongSupplier;
import lockstep.bytecode.Ordering;
import lockstep.check.pool.Sequence;

/**
 * What a thread has read and written of words that are taken not to be contended, and that a later store of its own
 * could still pass. The search makes such an access at once. But it might really be yet to come, so to watch the guess
 * it must count as being next for as long as it is here.
 */
public final class Unfenced {
    private final ByteRanges loads = new ByteRanges();
    private final ByteRanges stores = new ByteRanges();

    /** Those that come before a release which is in the store buffer. */
    private final ByteRanges releasedLoads = new ByteRanges();

    private final ByteRanges releasedStores = new ByteRanges();
    private final List<ByteRanges> all = List.of(loads, stores, releasedLoads, releasedStores);

    /** Hears of some bytes. */
    public interface Visitor {
        void visit(long address, int size, boolean isWrite);
    }

    public boolean isEmpty() {
        return loads.isEmpty() && stores.isEmpty() && releasedLoads.isEmpty() && releasedStores.isEmpty();
    }

    public void add(long address, int size, boolean isWrite) {
        (isWrite ? stores : loads).add(address, address + size);
    }

    /** The thread has passed a fence with some {@link Ordering} bits. */
    public void fence(long ordering) {
        if ((ordering & Ordering.LOAD_STORE) != 0) {
            loads.clear();
            releasedLoads.clear();
        }
        if ((ordering & Ordering.STORE_STORE) != 0) {
            stores.clear();
            releasedStores.clear();
        }
    }

    /** It has put a release into its buffer, which later stores may still pass. */
    public void beginRelease() {
        loads.forEach(releasedLoads::add);
        stores.forEach(releasedStores::add);
        loads.clear();
        stores.clear();
    }

    /** All such releases have left. */
    public void finishReleases() {
        releasedLoads.clear();
        releasedStores.clear();
    }

    public void forEach(Visitor visitor) {
        for (ByteRanges ranges : all) {
            boolean isWrite = ranges == stores || ranges == releasedStores;
            ranges.forEach((start, end) -> visitor.visit(start, (int) (end - start), isWrite));
        }
    }

    public void encode(Sequence out) {
        all.forEach(ranges -> ranges.encode(out));
    }

    public void decode(LongSupplier in) {
        all.forEach(ranges -> ranges.decode(in));
    }
}
