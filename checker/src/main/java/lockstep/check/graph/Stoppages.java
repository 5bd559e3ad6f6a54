package lockstep.check.graph;

import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the cores of a bare machine get nowhere.
 *
 * <p>An interrupt that can come again and again does come, though it is held off in between. So the states in which one
 * is possible are no part of a cycle that never takes it.
 */
public final class Stoppages {
    /** The bits of the actors that are sources of interrupts. */
    private static final long SOURCES = 0xffff_ff00_ffff_ff00L;

    private final Graph graph;

    /** The states of stoppages that more ticks might end. */
    private final BitSet awaitingTicks = new BitSet();

    private @Nullable BitSet trap;
    private @Nullable BitSet cycle;
    private int passes;

    public Stoppages(Graph graph) {
        this.graph = graph;
        Components all = new Components(graph, graph::isCertain);
        all.forEach(() -> examineTrap(all));
        BitSet banned = new BitSet();
        for (int before = -1; before != banned.cardinality(); passes++) {
            before = banned.cardinality();
            BitSet excluded = (BitSet) banned.clone();
            Components cycles =
                    new Components(graph, edge -> graph.mayRepeat(edge) && !excluded.get(graph.target(edge)));
            cycles.forEach(() -> examineCycle(cycles, banned));
        }
    }

    /** How many states and edges have been looked at. */
    public long work() {
        return (passes + 1L) * graph.size();
    }

    public BitSet awaitingTicks() {
        return awaitingTicks;
    }

    /** The nearest states that have no way out, and in which nothing is printed and no critical section entered. */
    public Optional<BitSet> trap() {
        return Optional.ofNullable(trap);
    }

    /** The nearest in which the cores can go round for ever, though each runs and takes its interrupts. */
    public Optional<BitSet> fairCycle() {
        return Optional.ofNullable(cycle);
    }

    private void examineTrap(Components component) {
        if (component.movers() == 0 || component.hasEdge(edge -> graph.isCertain(edge) && !component.isInside(edge))) {
            return;
        }
        if (component.isShortOfTicks()) {
            awaitingTicks.or(component.states());
        } else if (!component.hasEdge(edge -> component.isInside(edge) && graph.isFruitful(edge))) {
            trap = nearer(trap, component);
        }
    }

    private void examineCycle(Components component, BitSet banned) {
        if (component.movers() == 0 || (component.neglected() & ~SOURCES) != 0) {
            return;
        }
        long ignored = component.excluded() & SOURCES;
        if (ignored != 0) {
            component.states().stream()
                    .filter(state -> (graph.ableAt(state) & ignored) != 0)
                    .forEach(banned::set);
        } else if (component.isShortOfTicks()) {
            awaitingTicks.or(component.states());
        } else {
            cycle = nearer(cycle, component);
        }
    }

    private static BitSet nearer(@Nullable BitSet best, Components component) {
        return best == null || component.nearest() < best.nextSetBit(0) ? component.states() : best;
    }
}
