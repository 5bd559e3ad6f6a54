package lockstep.check.graph;

import lockstep.check.state.LongList;
import lockstep.check.state.Outputs;
import lockstep.check.step.Move;

/** The states that a search has expanded, in order of their ids, and the moves that lead on from each. */
public final class Graph {
    private static final long MAY_NOT_REPEAT = 1L << 31;

    private final LongList edges = new LongList();
    private final LongList firstEdges = new LongList();
    /** What each edge prints, from the first that prints anything on. */
    private final LongList prints = new LongList();

    private final LongList able = new LongList();

    public Graph() {
        firstEdges.add(0);
    }

    int expanded() {
        return able.size();
    }

    public long bytes() {
        return edges.bytes() + firstEdges.bytes() + able.bytes() + prints.bytes();
    }

    /**
     * Adds a move from the state being expanded.
     *
     * @param mayRepeat false if a cycle with it is no livelock: it makes progress, or is bad luck that cannot last
     * @param printed the id of what it prints
     */
    public void addEdge(Move move, int target, boolean mayRepeat, int printed) {
        if (printed != Outputs.EMPTY || prints.size() > 0) {
            prints.add(printed);
        }
        edges.add((long) target << Integer.SIZE | move.pack() | (mayRepeat ? 0 : MAY_NOT_REPEAT));
    }

    /** Ends a state's moves. {@code actors} could move there, or lack only a core. */
    public void finishState(long actors) {
        able.add(actors);
        firstEdges.add(edges.size());
    }

    long ableAt(int state) {
        return able.get(state);
    }

    int firstEdge(int state) {
        return (int) firstEdges.get(Math.min(state, expanded()));
    }

    int endOfEdges(int state) {
        return firstEdge(state + 1);
    }

    int target(int edge) {
        return (int) (edges.get(edge) >>> Integer.SIZE);
    }

    Move move(int edge) {
        return Move.unpack((int) edges.get(edge) & Integer.MAX_VALUE);
    }

    public boolean hasOutput() {
        return prints.size() > 0;
    }

    int printed(int edge) {
        int index = edge - (edges.size() - prints.size());
        return index < 0 ? Outputs.EMPTY : (int) prints.get(index);
    }

    boolean mayRepeat(int edge) {
        return (edges.get(edge) & MAY_NOT_REPEAT) == 0;
    }
}
