package lockstep.check.graph;

import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a program can end up going round for ever: the components with no way out but by chance. A
 * thread that does nothing in one never will.
 */
public final class Traps {
    private final Graph graph;
    private final Components components;
    private final Judge judge;
    private @Nullable Trap best;

    /**
     * One of them.
     *
     * @param judged the state that it was judged by
     * @param busy a bit for each thread that changes memory or prints there
     */
    public record Trap(BitSet states, int judged, int busy) {}

    /** Tells whether something is wrong in a trap, from one of its states and its busy threads. */
    public interface Judge {
        boolean isWrong(int state, int busy);
    }

    private Traps(Graph graph, Judge judge) {
        this.graph = graph;
        this.judge = judge;
        this.components = new Components(graph, graph::isCertain);
    }

    /** The wrong one that is nearest to the start. */
    public static Optional<Trap> find(Graph graph, Judge judge) {
        Traps traps = new Traps(graph, judge);
        traps.components.forEach(traps::examine);
        return Optional.ofNullable(traps.best);
    }

    private void examine() {
        int moving = 0;
        int working = 0;

        for (int i = 0; i < components.size(); i++) {
            int state = components.state(i);
            for (int edge = graph.firstEdge(state); edge < graph.endOfEdges(state); edge++) {
                int thread = 1 << graph.move(edge).thread();
                if (components.isInside(edge)) {
                    moving |= thread;
                    working |= graph.mayRepeat(edge) ? 0 : thread;

                } else if (graph.isCertain(edge)) {
                    return;
                }
            }
        }
        if (moving != 0
                && !components.isShortOfTicks()
                && (best == null || components.nearest() < best.states().nextSetBit(0))) {

            if (judge.isWrong(components.state(0), working)) {
                best = new Trap(components.states(), components.state(0), working);
            }
        }
    }
}
