package lockstep.check.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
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
 * component or is at some point unable to move.
 */
public final class FairCycles {
    private final Components components;
    private final IntPredicate mayStall;

    /** The fair components, if some may be so only through {@link HastyTimeouts}. Each is in order. */
    private final @Nullable List<int[]> doubtful;

    private boolean hasCycle;
    private @Nullable BitSet best;

    /** {@code mayStall} tells the states in which it is right that nothing gets anywhere. */
    public FairCycles(Graph graph, IntPredicate mayStall) {
        this.mayStall = mayStall;
        this.components = new Components(graph, graph::mayRepeat);
        this.doubtful = graph.hasTimeouts() ? new ArrayList<>() : null;
        components.forEach(this::examine);
        if (doubtful != null && !doubtful.isEmpty()) {
            best = HastyTimeouts.without(graph, doubtful).stream()
                    .min(Comparator.comparingInt(states -> states[0]))
                    .map(states -> IntStream.of(states).collect(BitSet::new, BitSet::set, BitSet::or))
                    .orElse(null);
        }
    }

    /** The states of the fair component that is nearest to the start, if there is one. */
    public Optional<BitSet> nearest() {
        return Optional.ofNullable(best);
    }

    /** Whether any moves can repeat, fairly or not. */
    public boolean hasCycle() {
        return hasCycle;
    }

    /** A fair cycle from a state of a fair component back to that state, by the edges allowed. */
    public static List<Move> lap(Graph graph, BitSet component, int start, IntPredicate isAllowed) {
        IntPredicate isInside = edge -> isAllowed.test(edge) && component.get(graph.target(edge));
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

    private void examine() {
        boolean isCycle = components.movers() != 0;
        hasCycle |= isCycle;
        boolean isFair = isCycle && components.neglected() == 0;
        if (isFair
                && (best == null || components.nearest() < best.nextSetBit(0))
                && !mayStall.test(components.state(0))) {
            if (doubtful == null) {
                best = components.states();
            } else {
                doubtful.add(components.states().stream().toArray());
            }
        }
    }
}
