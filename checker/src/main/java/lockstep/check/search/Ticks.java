package lockstep.check.search;

import com.carrotsearch.hppc.ByteArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.procedures.IntProcedure;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.check.graph.Graph;
import lockstep.check.space.Expansion;
import lockstep.check.space.StateSpace;
import lockstep.check.space.Successor;
import lockstep.check.state.Work;

/**
 * Decides in which states a timer may tick. How many ticks have been used is no part of a state, so states that differ
 * only in that are one. Each is noted with the fewest that reach it, and is expanded again if it turns out to have more
 * left.
 *
 * <p>Where nothing goes on without one, a tick is granted whatever has been used, and is sure to come.
 */
final class Ticks {
    private static final int UNREACHED = 0;

    private final Graph graph;
    private final Work work;
    private final int cores;
    private final int most;

    /** Sets of ways to have used ticks, of which none has as many on every core as another; and their numbers. */
    private final List<Set<List<Integer>>> uses = new ArrayList<>();

    private final Map<Set<List<Integer>>, Integer> numbers = new HashMap<>();
    private final IntArrayList spareCores = new IntArrayList();
    private final LongIntHashMap joins = new LongIntHashMap();
    private final LongIntHashMap successors = new LongIntHashMap();

    /** These two are by state. */
    private final IntArrayList useOf = new IntArrayList();

    private final ByteArrayList withheld = new ByteArrayList();
    private final BitSet tickEdges = new BitSet();
    private final BitSet granted = new BitSet();
    private final BitSet reopened = new BitSet();
    private int grants;
    private int latestGranted;

    Ticks(StateSpace space, Graph graph) {
        this.graph = graph;
        this.work = space.state.work;
        this.cores = space.state.threads.size();
        this.most = space.state.scenario.platform().ticks();
        numberOf(Set.of());
        reach(space.start, numberOf(Set.of(Collections.nCopies(cores, 0))), new IntArrayList());
    }

    long bytes() {
        return (long) useOf.size() * (Integer.BYTES + 1);
    }

    /** A bit for each core whose timer may tick in a state. */
    int tickingAt(int state) {
        return granted.get(state) ? -1 : spareCores.get(useOf.get(state));
    }

    boolean isGranted(int state) {
        return granted.get(state);
    }

    /** How many states have been granted ticks, and the last of them. */
    int grants() {
        return grants;
    }

    int latestGranted() {
        return latestGranted;
    }

    /** Whether no tick has been withheld, so that the search holds for any number. */
    boolean areUnlimited() {
        return IntStream.range(0, withheld.size()).allMatch(state -> withheld.get(state) == 0);
    }

    boolean hasReopened() {
        return !reopened.isEmpty();
    }

    /** Moves up to so many states that must be expanded again into a batch. */
    void takeReopened(IntArrayList batch, int size) {
        reopened.stream().limit(size).forEach(batch::add);
        batch.forEach((IntProcedure) reopened::clear);
    }

    /** Returns whether that is news for any of the states. */
    boolean grant(IntStream states) {
        int before = grants;
        states.filter(state -> graph.isShortOfTicks(state) && !granted.get(state))
                .forEach(state -> {
                    granted.set(state);
                    reopened.set(state);
                    latestGranted = state;
                    grants++;
                });
        return grants > before;
    }

    /** A state has been given its edges, one for each successor that has a target. */
    void expanded(int state, Expansion expansion) {
        int edge = graph.firstEdge(state);
        for (Successor successor : expansion.successors) {
            if (successor.target() != null) {
                tickEdges.set(edge++, successor.transition().ticks);
            }
        }
        withheld.set(state, (byte) expansion.withheld);
        IntArrayList pending = IntArrayList.from(state);
        while (!pending.isEmpty()) {
            passOn(pending.removeLast(), pending);
        }
    }

    private void passOn(int state, IntArrayList pending) {
        if ((withheld.get(state) & tickingAt(state)) != 0) {
            reopened.set(state);
        }
        work.addWords(graph.endOfEdges(state) - graph.firstEdge(state));
        for (int edge = graph.firstEdge(state); edge < graph.endOfEdges(state); edge++) {
            int use = useOf.get(state);
            reach(
                    graph.target(edge),
                    tickEdges.get(edge) ? after(use, graph.move(edge).thread(), granted.get(state)) : use,
                    pending);
        }
    }

    private void reach(int state, int use, IntArrayList pending) {
        while (useOf.size() <= state) {
            useOf.add(UNREACHED);
            withheld.add((byte) 0);
        }
        int joined = join(useOf.get(state), use);
        if (useOf.set(state, joined) != joined && graph.isExpanded(state)) {
            pending.add(state);
        }
    }

    private int join(int first, int second) {
        if (first == second || first == UNREACHED) {
            return second;
        }
        long key = (long) first << Integer.SIZE | second;
        if (!joins.containsKey(key)) {
            joins.put(
                    key,
                    numberOf(fewest(Stream.concat(uses.get(first).stream(), uses.get(second).stream())
                            .toList())));
        }
        return joins.get(key);
    }

    private int after(int use, int core, boolean isFree) {
        long key = (long) use << Integer.SIZE | core << 1 | (isFree ? 1 : 0);
        if (!successors.containsKey(key)) {
            List<List<Integer>> next = uses.get(use).stream()
                    .filter(used -> isFree || used.get(core) < most)
                    .map(used -> IntStream.range(0, cores)
                            .mapToObj(each -> Math.min(most, used.get(each) + (each == core ? 1 : 0)))
                            .toList())
                    .toList();
            successors.put(key, numberOf(fewest(next)));
        }
        return successors.get(key);
    }

    private Set<List<Integer>> fewest(List<List<Integer>> all) {
        work.add((long) all.size() * all.size());
        return all.stream()
                .filter(used -> all.stream()
                        .noneMatch(other -> !other.equals(used)
                                && IntStream.range(0, cores).allMatch(core -> other.get(core) <= used.get(core))))
                .collect(Collectors.toUnmodifiableSet());
    }

    private int numberOf(Set<List<Integer>> use) {
        return numbers.computeIfAbsent(use, unused -> {
            uses.add(use);
            spareCores.add(IntStream.range(0, cores)
                    .filter(core -> use.stream().anyMatch(used -> used.get(core) < most))
                    .map(core -> 1 << core)
                    .sum());
            return uses.size() - 1;
        });
    }
}
