package lockstep.check.search;

import lockstep.check.state.LongList;
import lockstep.check.step.Move;

/** The states that a search has expanded, in order of their ids, and the moves that lead on from each. */
final class Graph {
    private static final long MAY_NOT_REPEAT = 1L << 31;

    private final LongList edges = new LongList();
    private final LongList firstEdges = new LongList();
    private final LongList able = new LongList();

    Graph() {
        firstEdges.add(0);
    }

    int expanded() {
        return able.size();
    }

    long bytes() {
        return edges.bytes() + firstEdges.bytes() + able.bytes();
    }

    /**
     * Adds a move from the state being expanded.
     *
     * @param mayRepeat false if a cycle with it is no livelock: it makes progress, or is bad luck that cannot last
     */
    void addEdge(Move move, int target, boolean mayRepeat) {
        edges.add((long) target << Integer.SIZE | move.pack() | (mayRepeat ? 0 : MAY_NOT_REPEAT));
    }

    /** Ends a state's moves. {@code actors} could move there, or lack only a core. */
    void finishState(long actors) {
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

    boolean mayRepeat(int edge) {
        return (edges.get(edge) & MAY_NOT_REPEAT) == 0;
    }
}
