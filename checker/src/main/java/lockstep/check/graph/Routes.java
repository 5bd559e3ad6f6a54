package lockstep.check.graph;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntPredicate;
import lockstep.check.step.Move;
import org.jspecify.annotations.Nullable;

/** Finds ways through a graph that a person can follow: short, and with few switches between threads. */
public final class Routes {
    public static final int COST_OF_SWITCH = 3;

    private static final int COST_OF_INTERRUPT = 20;

    /** Each state is visited once for each thread that can arrive there, until so many visits have been made. */
    private static final int MOST_VISITS_BY_THREAD = 300_000;

    private Routes() {}

    /** The moves of a way, and where it ends. */
    public record Route(List<Move> moves, int end) {}

    private record Visit(
            int state,
            int edge,
            int thread,
            int cost,
            int serial,
            @Nullable Visit previous) {}

    /** The best way from a state to one of the goals, of which one must be within reach, by the edges allowed. */
    public static Route find(Graph graph, int from, IntPredicate isGoal, IntPredicate isAllowed) {
        PriorityQueue<Visit> pending =
                new PriorityQueue<>(Comparator.comparingInt(Visit::cost).thenComparingInt(Visit::serial));
        Set<Long> seenByThread = new HashSet<>();
        BitSet seen = new BitSet();
        int serial = 0;
        Visit visit = new Visit(from, -1, -1, 0, 0, null);
        while (!isGoal.test(visit.state())) {
            boolean isThorough = seenByThread.size() < MOST_VISITS_BY_THREAD;
            if (isThorough
                    ? seenByThread.add((long) visit.state() << Byte.SIZE | (visit.thread() + 1))
                    : !seen.get(visit.state())) {
                seen.set(visit.state());
                for (int edge = graph.firstEdge(visit.state()); edge < graph.endOfEdges(visit.state()); edge++) {
                    int thread = graph.move(edge).thread();
                    if (isAllowed.test(edge) && (isThorough || !seen.get(graph.target(edge)))) {
                        int cost = visit.cost()
                                + (graph.move(edge).kind() == Move.Kind.INTERRUPT ? COST_OF_INTERRUPT : 1)
                                + (thread == visit.thread() ? 0 : COST_OF_SWITCH);
                        pending.add(new Visit(graph.target(edge), edge, thread, cost, serial++, visit));
                    }
                }
            }
            visit = pending.remove();
        }
        List<Move> moves = new ArrayList<>();
        for (Visit step = visit; step.previous() != null; step = step.previous()) {
            moves.add(graph.move(step.edge()));
        }
        Collections.reverse(moves);
        return new Route(moves, visit.state());
    }

    /** The states of some way to the one with an id, that one last. It takes only one pass over the graph. */
    public static IntArrayList statesTo(Graph graph, int goal) {
        IntArrayList way = IntArrayList.from(goal);
        int next = goal;
        for (int state = goal - 1; state >= 0; state--) {
            for (int edge = graph.firstEdge(state); edge < graph.endOfEdges(state) && next != state; edge++) {
                if (graph.target(edge) == next) {
                    way.add(state);
                    next = state;
                }
            }
        }
        way.reverse();
        return way;
    }

    /** The moves of such a route to one state, by any edges. */
    public static List<Move> to(Graph graph, int start, int goal) {
        return find(graph, start, id -> id == goal, edge -> true).moves();
    }
}
