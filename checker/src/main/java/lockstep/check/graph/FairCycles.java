package lockstep.check.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import lockstep.check.step.Move;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a cycle in which every thread that can run does, every store buffer drains, and nothing gets anywhere.
 *
 * <p>Such a cycle lies in one strongly connected component, and exists if each actor either has a move inside the
 * component or is at some point unable to move. The components are found by Tarjan's algorithm, without recursion.
 */
public final class FairCycles {
    private static final int UNSEEN = 0;
    private static final int DONE = Integer.MAX_VALUE;

    private final Graph graph;
    private final int[] order;
    private final int[] lowest;
    private final int[] nextEdge;
    private final int[] open;
    private final int[] path;
    private int openCount;
    private int visited;
    private @Nullable BitSet best;

    private FairCycles(Graph graph) {
        this.graph = graph;
        this.order = new int[graph.expanded()];
        this.lowest = new int[order.length];
        this.nextEdge = new int[order.length];
        this.open = new int[order.length];
        this.path = new int[order.length];
    }

    /** The states of the fair component that is nearest to the start, if there is one. */
    public static Optional<BitSet> find(Graph graph) {
        FairCycles search = new FairCycles(graph);
        for (int state = 0; state < graph.expanded(); state++) {
            if (search.order[state] == UNSEEN) {
                search.explore(state);
            }
        }
        return Optional.ofNullable(search.best);
    }

    /** A fair cycle from a state of a fair component back to that state. */
    public static List<Move> lap(Graph graph, BitSet component, int start) {
        IntPredicate isInside = edge -> graph.mayRepeat(edge) && component.get(graph.target(edge));
        List<Move> moves = new ArrayList<>();
        int at = start;
        for (long owing = graph.ableAt(start); owing != 0; owing &= owing - 1) {
            long actor = Long.lowestOneBit(owing);
            IntUnaryOperator edgeOfActor = state -> IntStream.range(graph.firstEdge(state), graph.endOfEdges(state))
                    .filter(edge -> isInside.test(edge) && graph.move(edge).actor() == actor)
                    .findFirst()
                    .orElse(-1);
            IntPredicate settles = state -> edgeOfActor.applyAsInt(state) >= 0 || (graph.ableAt(state) & actor) == 0;
            if (moves.stream().noneMatch(move -> move.actor() == actor)
                    && component.stream().anyMatch(settles)) {
                Routes.Route route = Routes.find(graph, at, settles, isInside);
                moves.addAll(route.moves());
                int edge = edgeOfActor.applyAsInt(route.end());
                at = edge < 0 ? route.end() : graph.target(edge);
                moves.addAll(edge < 0 ? List.of() : List.of(graph.move(edge)));
            }
        }
        moves.addAll(Routes.find(graph, at, state -> state == start, isInside).moves());
        return moves;
    }

    private void explore(int root) {
        int depth = 0;
        path[0] = enter(root);
        while (depth >= 0) {
            int state = path[depth];
            if (nextEdge[state] == graph.endOfEdges(state)) {
                if (--depth >= 0) {
                    lowest[path[depth]] = Math.min(lowest[path[depth]], lowest[state]);
                }
                if (lowest[state] == order[state]) {
                    close(state);
                }
                continue;
            }
            int edge = nextEdge[state]++;
            int target = graph.target(edge);
            if (counts(edge) && order[target] == UNSEEN) {
                path[++depth] = enter(target);
            } else if (counts(edge)) {
                lowest[state] = Math.min(lowest[state], order[target]);
            }
        }
    }

    private boolean counts(int edge) {
        return graph.mayRepeat(edge) && graph.target(edge) < order.length;
    }

    private int enter(int state) {
        order[state] = ++visited;
        lowest[state] = visited;
        nextEdge[state] = graph.firstEdge(state);
        open[openCount++] = state;
        return state;
    }

    /** The states from the root on are a component. An edge that counts and leads to an open state stays inside it. */
    private void close(int root) {
        int first = openCount;
        long alwaysAble = -1;
        long offered = 0;
        long inside = 0;
        int nearest = root;
        do {
            int state = open[--first];
            nearest = Math.min(nearest, state);
            alwaysAble &= graph.ableAt(state);
            for (int edge = graph.firstEdge(state); edge < graph.endOfEdges(state); edge++) {
                long actor = graph.move(edge).actor();
                offered |= actor;
                inside |= counts(edge) && order[graph.target(edge)] != DONE ? actor : 0;
            }
        } while (open[first] != root);
        // A thread that is never offered a core is kept out by one that holds interrupts off, and that is no
        // unfairness.
        if (inside != 0 && (alwaysAble & offered & ~inside) == 0 && (best == null || nearest < best.nextSetBit(0))) {
            best = new BitSet();
            Arrays.stream(open, first, openCount).forEach(best::set);
        }
        while (openCount > first) {
            order[open[--openCount]] = DONE;
        }
    }
}
