package lockstep.check.space;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import lockstep.check.footprint.Footprint;
import lockstep.check.footprint.LockWords;
import lockstep.check.state.MoveCache;
import lockstep.check.state.Reductions;
import lockstep.check.state.Work;
import org.jspecify.annotations.Nullable;

/**
 * Expands states a batch at a time, on all the host's cores. What a state comes to does not depend on who expands it,
 * and one thread then takes the results in order, so the search is the same on any host.
 */
public final class Batches {
    private static final int LARGEST = 2048;
    private static final long WORK_PER_BATCH = 100_000;
    private static final long MOST_CACHE_BYTES = 48 << 20;

    /** However slow its states are, a batch has enough to share out. Each host thread takes a small part at a time. */
    private static final int SMALLEST = 8;

    private static final int PARTS = 64;

    /** Until so much work is done, the other cores are better left to HotSpot's compilers. */
    private static final long WORK_ALONE = 8_000_000;

    private final StateSpace space;
    private final Settings settings;
    private final Work work;
    private final Footprint shown;
    private final LockWords lockWords;
    private final @Nullable MoveCache<Transition> cache;
    private final List<Expander> expanders = new ArrayList<>();
    private Observed observed = Observed.NOTHING;
    private long cacheBytes;
    private int size = SMALLEST;

    /** Takes the expansions of a batch. */
    public interface Taker {
        /** Returns false if it wants no more. */
        boolean take(int state, Expansion expansion);
    }

    public Batches(StateSpace space, Settings settings) {
        this.space = space;
        this.settings = settings;
        this.work = space.state.work;
        this.shown = ShownMemory.of(space.state, settings);
        this.lockWords = new LockWords(space.state.reductions);
        this.cache = settings.reductions() != Reductions.Level.NONE && space.stepper.hasLocalMoves()
                ? new MoveCache<>()
                : null;
        lockWords.watch(shown);
        hire(1);
    }

    /** How many states the next batch should have. */
    public int size() {
        return size;
    }

    public long bytes() {
        return cacheBytes + lockWords.bytes() + expanders.get(0).space.spins.bytes();
    }

    /** What the moves that have been taken have done. */
    public Observed observed() {
        return observed;
    }

    /** Whether a thread went on too long to tell if it spins. */
    public boolean mayHaveMissedSpin() {
        return expanders.get(0).space.spins.gaveUp();
    }

    /** Expands some states, and hands them over in order. The work is counted, and may pass its limit.
     *
     * @param ticking gives a bit for each core whose timer may tick in a state
     */
    public void expand(IntArrayList states, IntUnaryOperator ticking, Taker taker) {
        int[] cores = IntStream.of(states.toArray()).map(ticking).toArray();
        long before = work.done();
        // Which spins a thread has followed already decides how long it takes, so one follows them all.
        boolean isShared = before > WORK_ALONE && states.size() > 1 && !space.state.scenario.demandsFairness();
        int helpers = isShared ? settings.monitor().hostThreads() : 1;
        hire(helpers);
        for (Expander expander : expanders) {
            expander.successors.allowance = work.left();
            expander.successors.mayRemember = cacheBytes < MOST_CACHE_BYTES;
        }
        @Nullable Expansion[] ready = new Expansion[states.size()];
        if (helpers > 1) {
            AtomicInteger next = new AtomicInteger();
            expanders.parallelStream().forEach(expander -> prepare(expander, states, cores, ready, next));
        }
        for (int i = 0; i < ready.length; i++) {
            Expansion expansion = ready[i] == null ? expanders.get(0).expand(states.get(i), cores[i]) : ready[i];
            count(expansion);
            if (!taker.take(states.get(i), expansion)) {
                return;
            }
        }
        if (!states.isEmpty()) {
            long fitting = WORK_PER_BATCH * states.size() / Math.max(1, work.done() - before);
            size = (int) Math.max(SMALLEST, Math.min(fitting, Math.min(LARGEST, 2L * size)));
        }
    }

    private void hire(int count) {
        while (expanders.size() < count) {
            expanders.add(new Expander(space.twin(settings), cache, shown));
        }
    }

    /** If the states turn out far slower than those before, the rest are left for the thread that counts the work. */
    private static void prepare(
            Expander expander, IntArrayList states, int[] cores, @Nullable Expansion[] ready, AtomicInteger next) {
        Work own = expander.space.state.work;
        long enough = own.done() + SMALLEST * WORK_PER_BATCH;
        int part = 1 + ready.length / PARTS;
        for (int first = next.getAndAdd(part); first < ready.length; first = next.getAndAdd(part)) {
            for (int i = first; i < Math.min(first + part, ready.length) && own.done() < enough; i++) {
                ready[i] = expander.expand(states.get(i), cores[i]);
            }
        }
    }

    private void count(Expansion expansion) {
        if (expansion.interruption != null) {
            throw expansion.interruption;
        }
        long total = expansion.work;
        for (Successor successor : expansion.successors) {
            total += successor.work() + count(successor.stretch()) + count(successor.transition());
        }
        work.add(total);
    }

    /** Returns the work of a transition, if it is met for the first time. */
    private long count(@Nullable Transition transition) {
        if (transition == null || transition.isCounted) {
            return 0;
        }
        transition.isCounted = true;
        cacheBytes += transition.bytes;
        observed = observed.and(transition.observed);
        lockWords.watch(transition.footprint);
        return transition.instructions;
    }
}
