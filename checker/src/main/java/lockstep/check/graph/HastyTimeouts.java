package lockstep.check.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Tells the fair components in which threads go round only because a wait on a condition keeps timing out, just when
 * others could get on. Those are no livelock, since the others do get on while real time passes.
 */
final class HastyTimeouts {
    private static final int NONE = -1;

    private final Graph graph;

    /** For each state, the number of its component among those given. */
    private final int[] componentOf;

    /** The states from which threads can leave their component, with no timeout and nothing by chance. */
    private final BitSet hopeful = new BitSet();

    private HastyTimeouts(Graph graph, List<int[]> components) {
        this.graph = graph;
        this.componentOf = new int[graph.size()];
        Arrays.fill(componentOf, NONE);
        for (int number = 0; number < components.size(); number++) {
            for (int state : components.get(number)) {
                componentOf[state] = number;
            }
        }
        components.forEach(this::findHopeful);
    }

    /** Those of some components that still have a fair cycle if a wait lasts for as long as there is such hope. */
    static List<int[]> without(Graph graph, List<int[]> components) {
        BitSet remaining = new HastyTimeouts(graph, components).stillFair();
        return remaining.stream().mapToObj(components::get).toList();
    }

    private BitSet stillFair() {
        BitSet fair = new BitSet();
        BitSet patient = new BitSet();
        for (int state = 0; state < componentOf.length; state++) {
            int from = state;
            edgesOf(from)
                    .filter(edge -> staysIn(from, edge) && !isHasty(from, edge))
                    .forEach(patient::set);
        }
        Components parts = new Components(graph, patient::get);
        parts.forEach(() -> {
            if (parts.movers() != 0 && (parts.neglected() & ~waitersIn(parts)) == 0) {
                fair.set(componentOf[parts.state(0)]);
            }
        });
        return fair;
    }

    /** A bit for each thread that need not move somewhere in a part, since it would only time out in haste. */
    private long waitersIn(Components part) {
        long waiters = 0;
        for (int i = 0; i < part.size(); i++) {
            int state = part.state(i);
            for (int edge = graph.firstEdge(state); edge < graph.endOfEdges(state); edge++) {
                waiters |= isHasty(state, edge) ? graph.move(edge).actor() : 0;
            }
        }
        return waiters;
    }

    private void findHopeful(int[] component) {
        Map<Integer, List<Integer>> predecessors = new HashMap<>();
        Deque<Integer> found = new ArrayDeque<>();
        for (int state : component) {
            edgesOf(state)
                    .filter(edge -> graph.isCertain(edge) && !graph.timesOut(edge))
                    .forEach(edge -> {
                        if (staysIn(state, edge)) {
                            predecessors
                                    .computeIfAbsent(graph.target(edge), unused -> new ArrayList<>())
                                    .add(state);
                        } else if (!isInSameComponent(state, graph.target(edge))) {
                            found.add(state);
                        }
                    });
        }
        while (!found.isEmpty()) {
            int state = found.remove();
            if (!hopeful.get(state)) {
                hopeful.set(state);
                found.addAll(predecessors.getOrDefault(state, List.of()));
            }
        }
    }

    private boolean isHasty(int state, int edge) {
        return graph.timesOut(edge) && hopeful.get(state);
    }

    private boolean staysIn(int state, int edge) {
        return graph.mayRepeat(edge) && isInSameComponent(state, graph.target(edge));
    }

    private boolean isInSameComponent(int state, int other) {
        return componentOf[state] != NONE && other < componentOf.length && componentOf[other] == componentOf[state];
    }

    private IntStream edgesOf(int state) {
        return IntStream.range(graph.firstEdge(state), graph.endOfEdges(state));
    }
}
