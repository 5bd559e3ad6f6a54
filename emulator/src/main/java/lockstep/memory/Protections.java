package lockstep.memory;

import com.carrotsearch.hppc.BitMixer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import lockstep.link.Layout;
import org.jspecify.annotations.Nullable;

/** The pages that {@code mmap}, {@code munmap} and {@code mprotect} have had a say in. It never changes. */
public final class Protections {
    public static final Protections NONE = new Protections(List.of());

    /** In order. Neighbours differ in their access, so that equal protections have equal lists. */
    private final List<Range> ranges;

    /** A search asks for it at every move. */
    private final int hash;

    /** What may be done with a page. */
    public enum Access {
        /** It is as the rest of the {@link AddressSpace} has it. */
        USUAL,
        /** It was mapped once. */
        UNMAPPED,
        NOTHING,
        READ,
        READ_AND_WRITE,
        /** It lies below a stack that was given a size. */
        GUARD;

        public boolean isMapped() {
            return this != USUAL && this != UNMAPPED;
        }
    }

    private record Range(long start, long end, Access access) {}

    private Protections(List<Range> ranges) {
        this.ranges = ranges;
        this.hash = ranges.stream()
                .mapToInt(range -> BitMixer.mixPhi(range.start << Integer.SIZE | range.end))
                .sum();
    }

    public Access at(long address) {
        int index = firstEndingAfter(address);
        return index < ranges.size() && ranges.get(index).start <= address ? ranges.get(index).access : Access.USUAL;
    }

    /** The same, but for the pages from one address up to another. */
    public Protections with(long from, long to, Access access) {
        List<Range> changed = new ArrayList<>(ranges.size() + 2);
        for (Range range : ranges) {
            append(changed, range.start, Math.min(range.end, from), range.access);
        }
        append(changed, from, to, access);
        for (Range range : ranges) {
            append(changed, Math.max(range.start, to), range.end, range.access);
        }
        return new Protections(changed);
    }

    /** The same, where all that is mapped between two addresses is so no longer. */
    public Protections unmapping(long from, long to) {
        List<Range> changed = new ArrayList<>(ranges.size() + 2);
        for (Range range : ranges) {
            append(changed, range.start, Math.min(range.end, from), range.access);
            append(changed, Math.max(range.start, from), Math.min(range.end, to), Access.UNMAPPED);
            append(changed, Math.max(range.start, to), range.end, range.access);
        }
        return new Protections(changed);
    }

    /** Whether no page between two addresses is mapped; nor ever was, unless it {@code reuses} such pages. */
    public boolean isVacant(long from, long to, boolean reuses) {
        for (int i = firstEndingAfter(from); i < ranges.size() && ranges.get(i).start < to; i++) {
            if (!reuses || ranges.get(i).access.isMapped()) {
                return false;
            }
        }
        return true;
    }

    /** The highest vacant place for some bytes between two addresses. A page stays vacant on each side of it. */
    public OptionalLong highestVacancy(long from, long to, long bytes, boolean reuses) {
        long room = bytes + 2L * Layout.PAGE_BYTES;
        long top = to;
        for (int i = ranges.size() - 1; i >= 0 && ranges.get(i).end > top - room; i--) {
            if (!reuses || ranges.get(i).access.isMapped()) {
                top = Math.min(top, ranges.get(i).start);
            }
        }
        return top - room >= from ? OptionalLong.of(top - room + Layout.PAGE_BYTES) : OptionalLong.empty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this || (other instanceof Protections them && hash == them.hash && ranges.equals(them.ranges));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    private int firstEndingAfter(long address) {
        int low = 0;
        int high = ranges.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ranges.get(middle).end > address) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private static void append(List<Range> ranges, long start, long end, Access access) {
        if (start >= end || access == Access.USUAL) {
            return;
        }
        Range last = ranges.isEmpty() ? null : ranges.get(ranges.size() - 1);
        if (last != null && last.end == start && last.access == access) {
            ranges.set(ranges.size() - 1, new Range(last.start, end, access));
        } else {
            ranges.add(new Range(start, end, access));
        }
    }
}
