package lockstep.check.order;

import com.carrotsearch.hppc.LongArrayList;
import java.util.function.LongSupplier;
import lockstep.check.pool.Sequence;

/** A set of addresses, as ranges in order that do not touch. One set has one form. */
final class ByteRanges {
    /** Each has its start above its end. */
    private final LongArrayList ranges = new LongArrayList(0);

    /** Hears of a range. */
    interface Visitor {
        void visit(long start, long end);
    }

    boolean isEmpty() {
        return ranges.isEmpty();
    }

    void clear() {
        ranges.elementsCount = 0;
    }

    void add(long start, long end) {
        int last = ranges.size();
        while (last > 0 && startOf(last - 1) > end) {
            last--;
        }
        int first = last;
        while (first > 0 && endOf(first - 1) >= start) {
            first--;
        }
        long joined = first == last
                ? start << Integer.SIZE | end
                : Math.min(start, startOf(first)) << Integer.SIZE | Math.max(end, endOf(last - 1));
        ranges.removeRange(first, last);
        ranges.insert(first, joined);
    }

    void forEach(Visitor visitor) {
        for (int i = 0; i < ranges.size(); i++) {
            visitor.visit(startOf(i), endOf(i));
        }
    }

    void encode(Sequence out) {
        out.add(ranges.size());
        for (int i = 0; i < ranges.size(); i++) {
            out.add(ranges.get(i));
        }
    }

    void decode(LongSupplier in) {
        clear();
        for (long left = in.getAsLong(); left > 0; left--) {
            ranges.add(in.getAsLong());
        }
    }

    private long startOf(int index) {
        return ranges.get(index) >>> Integer.SIZE;
    }

    private long endOf(int index) {
        return Integer.toUnsignedLong((int) ranges.get(index));
    }
}
