package lockstep.check.state;

import com.carrotsearch.hppc.LongHashSet;
import java.util.Arrays;
import lockstep.check.scenario.Scenario;
import lockstep.memory.AddressSpace;

/**
 * The words of stacks that other threads than their owners have been seen to use. Each new one costs a restart, so
 * after a few in one stack a whole range is taken, and that doubles whenever it proves too small.
 */
final class LentWords {
    private static final int MOST_SINGLE = 8;

    private final LongHashSet single = new LongHashSet();
    private final int[] counts = new int[Scenario.MAX_THREADS + 1];

    /** For each stack, the range that its lent words lie in. */
    private final long[] starts = new long[counts.length];

    private final long[] ends = new long[counts.length];

    boolean isEmpty() {
        return single.isEmpty();
    }

    /** Whether any lies in another stack than the first. */
    boolean reachPastFirstStack() {
        return Arrays.stream(counts).skip(1).anyMatch(count -> count > 0);
    }

    /** The range that a stack's lent words lie in. It is empty if there are none. */
    long startIn(int stack) {
        return starts[stack];
    }

    long endIn(int stack) {
        return ends[stack];
    }

    boolean contains(long word) {
        int stack = AddressSpace.stackAt(word);
        return stack >= 0
                && stack < counts.length
                && word >= starts[stack]
                && word < ends[stack]
                && (counts[stack] > MOST_SINGLE || single.contains(word));
    }

    void add(long word) {
        int stack = AddressSpace.stackAt(word);
        if (counts[stack]++ == 0) {
            starts[stack] = word;
            ends[stack] = word;
        }
        long margin = counts[stack] > MOST_SINGLE ? ends[stack] - starts[stack] : 0;
        starts[stack] = word < starts[stack] ? word - margin : starts[stack];
        ends[stack] = word >= ends[stack] ? word + Long.BYTES + margin : ends[stack];
        single.add(word);
    }
}
