package lockstep.check.graph;

import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import lockstep.check.step.Move;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a cycle in which some threads rest, and all the others that can run do. Whoever moves in it is waiting for
 * one of those that rest, and does not sleep.
 */
public final class BusyWaits {
    private final Graph graph;
    private final IntToLongFunction restingAt;
    private final BitSet restless = new BitSet();
    private final Components components;
    private @Nullable BitSet found;

    /** {@code restingAt} gives a bit for each thread that is free to stay as it is in a state. */
    public BusyWaits(Graph graph, IntToLongFunction restingAt) {
        this.graph = graph;
        this.restingAt = restingAt;
        for (int state = 0; state < graph.size(); state++) {
            long resting = restingAt.applyAsLong(state);
            for (int edge = graph.firstEdge(state); edge < graph.endOfEdges(state); edge++) {
                restless.set(edge, graph.isCertain(edge) && (graph.move(edge).actor() & resting) == 0);
            }
        }
        this.components = new Components(graph, restless::get);
        components.forEach(this::examine);
    }

    /** The moves of such a cycle, with the state that each is made in; or none. */
    public Map<Integer, Move> moves() {
        Map<Integer, Move> moves = new TreeMap<>();
        BitSet states = found == null ? new BitSet() : found;
        states.stream()
                .forEach(state -> IntStream.range(graph.firstEdge(state), graph.endOfEdges(state))
                        .filter(edge -> restless.get(edge) && states.get(graph.target(edge)))
                        .mapToObj(graph::move)
                        .filter(move -> move.kind() == Move.Kind.RUN)
                        .forEach(move -> moves.putIfAbsent(state, move)));
        return moves;
    }

    private void examine() {
        if (found == null && components.movers() != 0) {
            long neglected = components.neglected() & ~restingAt.applyAsLong(components.state(0));
            found = neglected == 0 ? components.states() : null;
        }
    }
}
