package lockstep.check.graph;

import com.carrotsearch.hppc.IntArrayList;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the strongly connected components that some of a graph's edges make, by Tarjan's algorithm, without recursion.
 */
final class Components {
    private static final int UNSEEN = 0;
    private static final int DONE = Integer.MAX_VALUE;

    private final Graph graph;
    private final IntPredicate counts;
    private final IntPredicate inside = this::isInside;
    private final int[] order;
    private final int[] lowest;
    private final int[] nextEdge;
    private final IntArrayList open = new IntArrayList();
    private final IntArrayList path = new IntArrayList();
    private int visited;

    /** The component that has just been found is the open states from this one on. */
    private int first;

    Components(Graph graph, IntPredicate counts) {
        this.graph = graph;
        this.counts = counts;
        this.order = new int[graph.size()];
        this.lowest = new int[order.length];
        this.nextEdge = new int[order.length];
    }

    /** Runs an action at each component. It may use the methods below. */
    void forEach(Runnable action) {
        for (int state = 0; state < order.length; state++) {
            if (order[state] == UNSEEN) {
                explore(state, action);
            }
        }
    }

    int size() {
        return open.size() - first;
    }

    int state(int index) {
        return open.get(first + index);
    }

    /**
     * Whether an edge from the component counts, and stays in it. Only its own states can be reached and still be open.
     */
    boolean isInside(int edge) {
        return counts.test(edge) && graph.target(edge) < order.length && order[graph.target(edge)] != DONE;
    }

    /** A bit for each actor that has a move inside it. */
    long movers() {
        return actorsOf(inside);
    }

    /**
     * The same for those that could move in all its states, and never do. A thread that is never offered a core is kept
     * out by one that holds interrupts off, and that is no neglect.
     */
    long neglected() {
        long alwaysAble = -1;
        for (int i = 0; i < size(); i++) {
            alwaysAble &= graph.ableAt(state(i));
        }
        return alwaysAble & actorsOf(any -> true) & ~movers();
    }

    /** A bit for each actor that has a move from some of its states, and none inside it. */
    long excluded() {
        return actorsOf(graph::isCertain) & ~movers();
    }

    /** Whether a timer might yet lead out of it. */
    boolean isShortOfTicks() {
        return IntStream.range(0, size()).map(this::state).anyMatch(graph::isShortOfTicks);
    }

    boolean hasEdge(IntPredicate isSuch) {
        return actorsOf(isSuch) != 0;
    }

    /** Its state with the lowest id, which is about the nearest to the start. */
    int nearest() {
        return IntStream.range(0, size()).map(this::state).min().orElseThrow();
    }

    BitSet states() {
        BitSet states = new BitSet();
        IntStream.range(0, size()).map(this::state).forEach(states::set);
        return states;
    }

    private long actorsOf(IntPredicate edges) {
        long actors = 0;
        for (int i = 0; i < size(); i++) {
            for (int edge = graph.firstEdge(state(i)); edge < graph.endOfEdges(state(i)); edge++) {
                actors |= edges.test(edge) ? graph.move(edge).actor() : 0;
            }
        }
        return actors;
    }

    private void explore(int root, Runnable action) {
        enter(root);
        while (!path.isEmpty()) {
            int state = path.get(path.size() - 1);
            if (nextEdge[state] == graph.endOfEdges(state)) {
                leave(state, action);
                continue;
            }
            int edge = nextEdge[state]++;
            int target = graph.target(edge);
            if (target >= order.length || !counts.test(edge)) {
                continue;
            }
            if (order[target] == UNSEEN) {
                enter(target);
            } else {
                lowest[state] = Math.min(lowest[state], order[target]);
            }
        }
    }

    private void enter(int state) {
        order[state] = ++visited;
        lowest[state] = visited;
        nextEdge[state] = graph.firstEdge(state);
        open.add(state);
        path.add(state);
    }

    private void leave(int state, Runnable action) {
        path.elementsCount--;
        if (!path.isEmpty()) {
            int parent = path.get(path.size() - 1);
            lowest[parent] = Math.min(lowest[parent], lowest[state]);
        }
        if (lowest[state] == order[state]) {
            first = open.lastIndexOf(state);
            action.run();
            for (int i = 0; i < size(); i++) {
                order[state(i)] = DONE;
            }
            open.elementsCount = first;
        }
    }
}
