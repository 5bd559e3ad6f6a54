package lockstep.check.state;

import com.carrotsearch.hppc.BitMixer;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import lockstep.check.pool.Sequence;
import lockstep.memory.AddressSpace;
import lockstep.memory.Protections;
import org.jspecify.annotations.Nullable;

/**
 * Remembers moves, so that a search need not run their instructions again. A thread that is in the same state, and
 * finds the same values in the words that it uses, does the same whatever the rest of the state is.
 *
 * <p>For each state of a thread there is a tree. A branch names the next place that the move depends on, its children
 * stand for the values found there, and a leaf says what the move then changes. Host threads may share the cache.
 *
 * @param <T> what else its user knows of a move
 */
public final class MoveCache<T> {
    private static final int BYTES_PER_LEAF = 350;
    private static final int BYTES_PER_PLACE = 64;

    /** A move that is recalled counts as this much work, and one more for every two places. */
    private static final int WORK = 3;

    private final Map<Key, Node<T>> roots = new ConcurrentHashMap<>();

    /** All that a move depends on but the shared words and the kernel. */
    public record Key(long ownPart, long situation, long mapped, Protections protections) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key
                    && ownPart == key.ownPart
                    && situation == key.situation
                    && mapped == key.mapped
                    && protections.equals(key.protections);
        }

        @Override
        public int hashCode() {
            return BitMixer.mixPhi(BitMixer.mix64(ownPart) + situation) + (int) mapped + protections.hashCode();
        }
    }

    /**
     * The kernel is negative if the move has no use for it. {@code writes} are words in order, each with its new value.
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared, never changed
    record Change(long ownPart, int kernel, int holder, long[] writes) {}

    private sealed interface Node<T> {}

    /** A move. It has no change if the search does not follow it. */
    public static final class Leaf<T> implements Node<T> {
        public final T facts;
        private final int places;
        private final @Nullable Change change;

        private Leaf(T facts, int places, @Nullable Change change) {
            this.facts = facts;
            this.places = places;
            this.change = change;
        }

        /** The state that it leads to, if any, from a saved one that has just been restored. */
        public StateCodec.@Nullable Target follow(State state, StateCodec codec, long[] from, GuestThread thread) {
            state.work.add(WORK + places / 2);
            return change == null ? null : codec.targetAfter(from, thread, change);
        }
    }

    /** Most branches have one child. */
    private static final class Branch<T> implements Node<T> {
        private final long place;
        private final long firstValue;
        private final Node<T> first;

        /** By a one-to-one mix of the value, since the two halves of a word would often cancel in its hash. */
        private volatile @Nullable Map<Long, Node<T>> others;

        Branch(long place, long firstValue, Node<T> first) {
            this.place = place;
            this.firstValue = firstValue;
            this.first = first;
        }

        @Nullable
        Node<T> child(long value) {
            if (value == firstValue) {
                return first;
            }
            Map<Long, Node<T>> rest = others;
            return rest == null ? null : rest.get(BitMixer.mix64(value));
        }

        void add(long value, Node<T> child) {
            Map<Long, Node<T>> rest = others;
            rest = rest == null ? new ConcurrentHashMap<>(2) : rest;
            rest.put(BitMixer.mix64(value), child);
            others = rest;
        }
    }

    /**
     * The key of a move in a state that has just been decoded. While a store could change another thread, a move that
     * makes one is not remembered.
     *
     * @param move any number that tells apart the moves of all threads
     */
    public static Key keyOf(State state, StateCodec codec, GuestThread thread, int move) {
        AddressSpace space = state.memory.space;
        return new Key(
                codec.ownPartOf(thread),
                (long) move << Integer.SIZE
                        | (state.criticalSection.holder() + 1L) << Short.SIZE
                        | (long) state.kernel.closedDescriptors() << 12
                        | (long) space.stackCount() << 3
                        | (state.isWatched(thread) ? 4 : 0)
                        | (state.memory.shadow.coversVariables() ? 2 : 0)
                        | (state.runsAlone() ? 1 : 0),
                space.heapEnd() << Integer.SIZE | space.breakEnd(),
                space.protections());
    }

    /** What is known of a move. If nothing is, the caller may make it and {@link #remember} it. */
    public @Nullable Leaf<T> recall(Key key, State state, GuestThread thread) {
        Node<T> node = roots.get(key);
        while (node instanceof Branch<T> branch) {
            node = branch.child(
                    branch.place < 0
                            ? state.environment.answer(branch.place, thread)
                            : branch.place == Inputs.KERNEL
                                    ? state.encodedKernel
                                    : state.memory.sharedWord(branch.place));
        }
        if (node == null) {
            state.memory.inputs.begin();
        }
        return (Leaf<T>) node;
    }

    /** About how much memory the move that has just been made would take; or nothing, if it cannot be remembered. */
    public static OptionalInt bytesOfLatest(State state) {
        Inputs inputs = state.memory.inputs;
        return inputs.isComplete()
                ? OptionalInt.of(BYTES_PER_LEAF + inputs.count() * BYTES_PER_PLACE)
                : OptionalInt.empty();
    }

    /**
     * Keeps the move that has just been made. Returns its leaf, which another host thread may have added meanwhile.
     *
     * @param leadsOn whether the search follows it
     */
    public Leaf<T> remember(Key key, State state, StateCodec codec, GuestThread thread, T facts, boolean leadsOn) {
        Inputs inputs = state.memory.inputs;
        inputs.giveUp();
        return insert(key, inputs, new Leaf<>(facts, inputs.count(), leadsOn ? changeOf(state, codec, thread) : null));
    }

    private static Change changeOf(State state, StateCodec codec, GuestThread thread) {
        Inputs inputs = state.memory.inputs;
        Sequence words = new Sequence();
        int kernel = -1;
        for (int i = 0; i < inputs.count(); i++) {
            if (inputs.place(i) == Inputs.KERNEL) {
                kernel = codec.encodeKernel();
            } else if (inputs.place(i) > 0 && state.memory.sharedWord(inputs.place(i)) != inputs.value(i)) {
                words.add(inputs.place(i));
            }
        }
        Arrays.sort(words.numbers, 0, words.length);
        long[] writes = new long[2 * words.length];
        for (int i = 0; i < words.length; i++) {
            writes[2 * i] = words.numbers[i];
            writes[2 * i + 1] = state.memory.sharedWord(words.numbers[i]);
        }
        return new Change(codec.ownPartOf(thread), kernel, state.criticalSection.holder(), writes);
    }

    private synchronized Leaf<T> insert(Key key, Inputs inputs, Leaf<T> leaf) {
        Branch<T> parent = null;
        Node<T> node = roots.get(key);
        int depth = 0;
        while (node instanceof Branch<T> branch && depth < inputs.count() && branch.place == inputs.place(depth)) {
            parent = branch;
            node = branch.child(inputs.value(depth++));
        }
        if (node instanceof Leaf<T> known && depth == inputs.count()) {
            return known;
        }
        if (node != null) {
            throw new IllegalStateException("a move has depended on something that was not noted");
        }
        Node<T> rest = leaf;
        for (int i = inputs.count() - 1; i >= depth; i--) {
            rest = new Branch<>(inputs.place(i), inputs.value(i), rest);
        }
        if (parent == null) {
            roots.put(key, rest);
        } else {
            parent.add(inputs.value(depth - 1), rest);
        }
        return leaf;
    }
}
