package lockstep.check.graph;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongStack;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;
import java.util.function.LongPredicate;
import lockstep.check.pool.Outputs;
import lockstep.check.scenario.OutOfBounds;

/** Finds what a program can have printed by the time that it ends, by following the ways through its graph. */
public final class Printouts {
    private final Graph graph;
    private final Outputs outputs;
    private final IntUnaryOperator endings;
    private final Set<Printout> found = new LinkedHashSet<>();
    private final Map<Integer, String> texts = new HashMap<>();

    /** The id of an output, and the way in which the program ends after it. */
    public record Printout(int output, int ending) {}

    /** {@code endings} numbers the ways in which a program can have ended, and is negative where it has not. */
    public Printouts(Graph graph, Outputs outputs, IntUnaryOperator endings) {
        this.graph = graph;
        this.outputs = outputs;
        this.endings = endings;
    }

    /**
     * Looks for them, and returns whether it has found all. Even if it has not, it has one for each way of ending.
     *
     * @param most how many are enough
     * @param mostVisits how often it may come to a state with another output than the first time
     */
    public boolean find(int most, int mostVisits) {
        try {
            BitSet seen = new BitSet();
            walk(
                    visit -> {
                        boolean isNew = !seen.get(stateOf(visit));
                        seen.set(stateOf(visit));
                        return isNew;
                    },
                    () -> true);
            LongHashSet visits = new LongHashSet();
            return !graph.hasOutput()
                    || walk(
                            visits::add,
                            () -> found.size() <= most && visits.size() <= (long) graph.size() + mostVisits);
        } catch (OutOfBounds e) {
            return false;
        }
    }

    public Set<Printout> found() {
        return found;
    }

    /** A visit is a state and an output, in one number. Returns false if it had to stop. */
    private boolean walk(LongPredicate isNew, BooleanSupplier mayGoOn) {
        LongStack pending = LongStack.from(visit(0, Outputs.EMPTY));
        while (!pending.isEmpty() && mayGoOn.getAsBoolean()) {
            long visit = pending.pop();
            int state = stateOf(visit);
            if (endings.applyAsInt(state) >= 0) {
                found.add(new Printout((int) visit, endings.applyAsInt(state)));
            }
            for (int edge = graph.endOfEdges(state) - 1; edge >= graph.firstEdge(state); edge--) {
                int printed = graph.printed(edge);
                long next = visit(
                        graph.target(edge),
                        printed == Outputs.EMPTY
                                ? (int) visit
                                : outputs.append((int) visit, texts.computeIfAbsent(printed, outputs::text)));
                if (isNew.test(next)) {
                    pending.push(next);
                }
            }
        }
        return pending.isEmpty();
    }

    private static long visit(int state, int output) {
        return (long) state << Integer.SIZE | output;
    }

    private static int stateOf(long visit) {
        return (int) (visit >>> Integer.SIZE);
    }
}
