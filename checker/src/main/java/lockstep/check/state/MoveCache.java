package lockstep.check.state;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import lockstep.memory.AddressSpace;
import org.jspecify.annotations.Nullable;

/**
 * Remembers moves, so that a search need not run their instructions again. A thread that is in the same state, and
 * finds the same values in the words that it uses, does the same whatever the rest of the state is.
 *
 * <p>For each state of a thread there is a tree. A node names the next place that the move depends on, its children
 * stand for the values found there, and a leaf says what the move then changes.
 *
 * @param <T> what else its user knows of a move
 */
public final class MoveCache<T> {
    private static final int MOST_NODES = 200_000;
    private static final int BYTES_PER_LEAF = 200;

    /** A move that is recalled counts as this much work, and one more for each place. */
    private static final int WORK = 4;

    private final State state;
    private final StateCodec codec;

    /** The key of a root is the thread and the move; that of a child is its parent and a value. */
    private final SequencePool nodes = new SequencePool();

    private final LongList places = new LongList();
    private final List<@Nullable Leaf<T>> leaves = new ArrayList<>();
    private final Sequence root = new Sequence();
    private final Sequence child = new Sequence();
    private long leafBytes;
    private int threadsBefore;
    private int target;

    /** The kernel is negative if the move has no use for it. {@code writes} are words, each with its new value. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, never changed
    private record Leaf<T>(T facts, boolean leadsOn, long ownPart, int kernel, int holder, long[] writes) {}

    public MoveCache(State state, StateCodec codec) {
        this.state = state;
        this.codec = codec;
    }

    public long bytes() {
        return nodes.bytes() + places.bytes() + leafBytes;
    }

    /** The state that the move which was last recalled leads to. */
    public int target() {
        return target;
    }

    /**
     * What is known of a move from the stored state that has just been decoded. If nothing is, the state is still as it
     * was, and the caller may make the move and {@link #remember} it.
     *
     * @param move any number that tells the thread's moves apart
     */
    public @Nullable T recall(int from, GuestThread thread, int move) {
        Inputs inputs = state.memory.inputs;
        // Another thread's reservation would be ended by a store.
        if (state.reservations.anyBut(thread.id)) {
            inputs.giveUp();
            return null;
        }
        AddressSpace space = state.memory.space;
        root.clear();
        root.add(codec.ownPartOf(thread));
        root.add((long) move << Integer.SIZE
                | (state.criticalSection.holder() + 1L) << Short.SIZE
                | (long) space.stackCount() << 1
                | (state.runsAlone() ? 1 : 0));
        root.add(space.heapEnd() << Integer.SIZE | space.breakEnd());
        int node = nodes.find(root);
        for (; node >= 0 && leaves.get(node) == null; node = nodes.find(child(node, valueAt(places.get(node))))) {
            state.work.add(1);
        }
        if (node < 0) {
            inputs.begin();
            threadsBefore = state.threads.size();
            return null;
        }
        return apply(requireNonNull(leaves.get(node)), from, thread);
    }

    /** The move that could not be recalled has been made. {@code leadsOn} says whether the search follows it. */
    public void remember(GuestThread thread, T facts, boolean leadsOn) {
        Inputs inputs = state.memory.inputs;
        if (!inputs.isComplete() || state.threads.size() != threadsBefore || nodes.size() > MOST_NODES) {
            return;
        }
        inputs.giveUp();
        Sequence writes = new Sequence();
        int kernel = -1;
        int node = nodes.intern(root);
        for (int i = 0; i < inputs.places.length; i += 2) {
            long place = inputs.places.numbers[i];
            long before = inputs.places.numbers[i + 1];
            if (node == places.size()) {
                places.add(place);
                leaves.add(null);
            }
            node = nodes.intern(child(node, before));
            if (leadsOn && place == Inputs.KERNEL) {
                kernel = codec.encodeKernel();
            } else if (leadsOn && state.memory.sharedWord(place) != before) {
                writes.add(place);
                writes.add(state.memory.sharedWord(place));
            }
        }
        if (node != places.size()) {
            throw new IllegalStateException("a move has depended on something that was not noted");
        }
        places.add(0);
        leaves.add(new Leaf<>(
                facts,
                leadsOn,
                leadsOn ? codec.ownPartOf(thread) : 0,
                kernel,
                state.criticalSection.holder(),
                writes.toArray()));
        leafBytes += BYTES_PER_LEAF + (long) writes.length * Long.BYTES;
    }

    private T apply(Leaf<T> leaf, int from, GuestThread thread) {
        state.work.add(WORK);
        if (leaf.leadsOn()) {
            for (int i = 0; i < leaf.writes().length; i += 2) {
                state.memory.setSharedWord(leaf.writes()[i], leaf.writes()[i + 1]);
            }
            target = codec.encodeChanged(from, thread, leaf.ownPart(), leaf.kernel(), leaf.holder());
        }
        return leaf.facts();
    }

    private long valueAt(long place) {
        return place == Inputs.KERNEL ? state.encodedKernel : state.memory.sharedWord(place);
    }

    private Sequence child(int parent, long value) {
        child.clear();
        child.add(parent);
        child.add(value);
        return child;
    }
}
