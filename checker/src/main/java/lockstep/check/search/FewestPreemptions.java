package lockstep.check.search;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.LongArrayDeque;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.procedures.LongProcedure;
import java.util.BitSet;
import java.util.OptionalInt;
import lockstep.check.graph.Graph;
import lockstep.check.pool.LongList;
import lockstep.check.scenario.Scenario;
import lockstep.check.step.Move;

/**
 * Orders the states by how many preemptions it takes to reach them: switches away from a thread that could have gone
 * on. Most bugs need only one or two, and a search that is cut short can say how many it has covered.
 */
final class FewestPreemptions {
    private static final int THREAD_BITS = 5;

    private final Graph graph;

    /** Each is a state above the thread that has moved last. */
    private final LongArrayDeque pending = new LongArrayDeque();

    /** Those whose states must be expanded first. */
    private final LongArrayList deferred = new LongArrayList();

    /** The states that fewer preemptions reach; those that this many do; and for these, a bit for each last thread. */
    private final BitSet earlier = new BitSet();

    private BitSet current = new BitSet();
    private final LongList arrivals = new LongList();
    private int preemptions;

    FewestPreemptions(Graph graph, int start) {
        this.graph = graph;
        for (int thread = 0; thread < Scenario.MAX_THREADS; thread++) {
            reach(start, thread);
        }
    }

    /** Every schedule with up to so many preemptions has been tried, if any has. */
    OptionalInt covered() {
        return preemptions == 0 ? OptionalInt.empty() : OptionalInt.of(preemptions - 1);
    }

    long bytes() {
        return arrivals.bytes() + (long) pending.size() * Long.BYTES;
    }

    /** Up to so many states to expand next. They must have been by the next call. */
    IntArrayList next(int most) {
        deferred.forEach((LongProcedure) pending::addFirst);
        deferred.clear();
        IntArrayList batch = new IntArrayList();
        IntHashSet isInBatch = new IntHashSet();
        while (batch.size() < most && (!pending.isEmpty() || (batch.isEmpty() && allowOneMore()))) {
            long visit = pending.removeFirst();
            int state = (int) (visit >>> THREAD_BITS);
            if (graph.isExpanded(state)) {
                follow(state, (int) visit & (Scenario.MAX_THREADS - 1), false);
            } else {
                deferred.add(visit);
                if (isInBatch.add(state)) {
                    batch.add(state);
                }
            }
        }
        return batch;
    }

    /** Returns false if that reaches nothing new. */
    private boolean allowOneMore() {
        BitSet last = current;
        current = new BitSet();
        earlier.or(last);
        preemptions++;
        last.stream().forEach(state -> follow(state, Long.numberOfTrailingZeros(arrivals.get(state)), true));
        return !pending.isEmpty();
    }

    /** A store that drains, or a spurious wake-up, takes no thread's turn. */
    private void follow(int state, int running, boolean preempts) {
        boolean isFree = preempts || (graph.ableAt(state) >>> running & 1) == 0;
        for (int edge = graph.firstEdge(state); edge < graph.endOfEdges(state); edge++) {
            Move move = graph.move(edge);
            if (move.kind() == Move.Kind.DRAIN || move.kind() == Move.Kind.OVERTAKE || move.kind() == Move.Kind.WAKE) {
                reach(graph.target(edge), running);
            } else if (isFree || move.thread() == running) {
                reach(graph.target(edge), move.thread());
            }
        }
    }

    private void reach(int state, int thread) {
        while (arrivals.size() <= state) {
            arrivals.add(0);
        }
        if (!earlier.get(state) && (arrivals.get(state) >>> thread & 1) == 0) {
            arrivals.set(state, arrivals.get(state) | 1L << thread);
            current.set(state);
            pending.addLast((long) state << THREAD_BITS | thread);
        }
    }
}
