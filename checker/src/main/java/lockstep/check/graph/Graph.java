package lockstep.check.graph;

import java.util.BitSet;
import lockstep.check.pool.LongList;
import lockstep.check.pool.Outputs;
import lockstep.check.step.Move;

/** The states that a search has expanded, in any order, and the moves that lead on from each. */
public final class Graph {
    private static final long MAY_NOT_REPEAT = 1L << 31;
    private static final long IS_BY_CHANCE = 1L << 30;
    private static final long IS_FRUITFUL = 1L << 29;
    private static final long UNEXPANDED = -1L << Integer.SIZE | 0xffff_ffffL;

    private final LongList edges = new LongList();

    /** For each state, its first edge above the end of its edges. */
    private final LongList spans = new LongList();

    /** What each edge prints, from the first that prints anything on. */
    private final LongList prints = new LongList();

    private final LongList able = new LongList();
    private final BitSet timeouts = new BitSet();

    /** The states in which a timer could have ticked, and has no edge that is sure to be taken. */
    private final BitSet shortOfTicks = new BitSet();

    private int finishedEdges;

    /** No state from this one on has been expanded. */
    public int size() {
        return spans.size();
    }

    public long bytes() {
        return edges.bytes() + spans.bytes() + able.bytes() + prints.bytes();
    }

    /**
     * Adds a move from the state being expanded.
     *
     * @param mayRepeat false if a cycle with it is no violation
     * @param isByChance whether it is never sure to be made
     * @param printed the id of what it prints
     */
    public void addEdge(Move move, int target, boolean mayRepeat, boolean isByChance, boolean progresses, int printed) {
        if (printed != Outputs.EMPTY || prints.size() > 0) {
            prints.add(printed);
        }
        edges.add((long) target << Integer.SIZE
                | move.pack()
                | (mayRepeat && !isByChance ? 0 : MAY_NOT_REPEAT)
                | (isByChance ? IS_BY_CHANCE : 0)
                | (progresses || printed != Outputs.EMPTY ? IS_FRUITFUL : 0));
    }

    /** The move that was added last ends a wait on a condition by its deadline. */
    public void markTimeout() {
        timeouts.set(edges.size() - 1);
    }

    public boolean hasTimeouts() {
        return !timeouts.isEmpty();
    }

    boolean timesOut(int edge) {
        return timeouts.get(edge);
    }

    /** Ends a state's moves, which replace any that it had. {@code actors} could move there, or lack only a core. */
    public void finishState(int state, long actors, boolean isShortOfTicks) {
        shortOfTicks.set(state, isShortOfTicks);
        while (spans.size() <= state) {
            spans.add(UNEXPANDED);
            able.add(0);
        }
        able.set(state, actors);
        spans.set(state, (long) finishedEdges << Integer.SIZE | edges.size());
        finishedEdges = edges.size();
    }

    public boolean isExpanded(int state) {
        return spanOf(state) != UNEXPANDED;
    }

    public long ableAt(int state) {
        return able.get(state);
    }

    /** A state that has not been expanded has no edges. */
    public int firstEdge(int state) {
        return (int) (spanOf(state) >> Integer.SIZE);
    }

    public int endOfEdges(int state) {
        return (int) spanOf(state);
    }

    public int target(int edge) {
        return (int) (edges.get(edge) >>> Integer.SIZE);
    }

    public Move move(int edge) {
        return Move.unpack((int) (edges.get(edge) & (IS_FRUITFUL - 1)));
    }

    public boolean hasOutput() {
        return prints.size() > 0;
    }

    int printed(int edge) {
        int index = edge - (edges.size() - prints.size());
        return index < 0 ? Outputs.EMPTY : (int) prints.get(index);
    }

    public boolean mayRepeat(int edge) {
        return (edges.get(edge) & MAY_NOT_REPEAT) == 0;
    }

    /** Whether an edge prints, or enters a critical section. */
    boolean isFruitful(int edge) {
        return (edges.get(edge) & IS_FRUITFUL) != 0;
    }

    public boolean isShortOfTicks(int state) {
        return shortOfTicks.get(state);
    }

    public boolean isCertain(int edge) {
        return (edges.get(edge) & IS_BY_CHANCE) == 0;
    }

    private long spanOf(int state) {
        return state < spans.size() ? spans.get(state) : UNEXPANDED;
    }
}
